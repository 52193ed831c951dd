namespace Argus.Head.Rendering;

internal static class RenderingServices
{
    public static IServiceCollection AddRendering(this IServiceCollection services) => services
        .AddSingleton(new Lazy<Stylesheet>(Stylesheet.BuiltIn))
        .AddSingleton<OwnStylesheet>()
        .AddScoped<ReportRenderer>();
}
