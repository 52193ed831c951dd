namespace Argus.Head.OwnEye;

internal static class OwnEyeServices
{
    public static IServiceCollection AddOwnEye(this IServiceCollection services, bool watchesThisMachine) =>
        services.AddHostedService(provider => ActivatorUtilities.CreateInstance<OwnEyeService>(provider, watchesThisMachine));
}
