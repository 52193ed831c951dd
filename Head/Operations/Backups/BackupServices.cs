namespace Argus.Head.Operations.Backups;

internal static class BackupServices
{
    public static IServiceCollection AddBackups(this IServiceCollection services) => services
        .AddHostedSingleton<BackupSchedule>();
}
