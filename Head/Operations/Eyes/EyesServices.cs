namespace Argus.Head.Operations.Eyes;

internal static class EyesServices
{
    public static void AddEyes(this IServiceCollection services) => services
        .AddSingleton<LineHandOut>()
        .AddSingleton<EyeRefusals>()
        .AddSingleton<EyeList>()
        .AddSingleton<EyePackages>();
}
