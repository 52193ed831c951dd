using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.OwnEye;

internal static class OwnEyeServices
{
    public static IServiceCollection AddOwnEye(this IServiceCollection services, OwnEyeOptions options) => services
        .AddSingleton(options)
        .AddSingleton<OwnIdentity>()
        .AddAlias<IHostData, OwnIdentity>()
        .AddSingleton<OwnReports>()
        .AddSingleton<SelfCheck>()
        .AddSingleton<StoreOutage>()
        .AddHostedService<OwnEyeService>()
        .AddHostedService<SelfMonitor>();
}
