namespace Argus.Head.Hosting.Commands;

/// <summary>The host stops when a background service dies, but would let the process end as if it had been asked to.</summary>
internal static class ServiceMonitor
{
    /// <exception cref="CommandException">It stopped because a service died.</exception>
    public static async Task WaitForShutdownAsync(IHost host, CancellationToken cancellation)
    {
        var cause = new TaskCompletionSource<CommandException?>();

        // Looked for as the stop begins, since all services are cancelled afterwards.
        using var stopping = host.Services.GetRequiredService<IHostApplicationLifetime>().ApplicationStopping
            .Register(() => cause.SetResult(FindFailure(host)));
        try
        {
            await host.WaitForShutdownAsync(cancellation);
        }
        catch (Exception) when (cause.Task is { IsCompleted: true, Result: not null })
        {
            // What went wrong first is the cause.
        }

        if (await cause.Task is { } failure)
        {
            throw failure;
        }
    }

    public static CommandException? FindFailure(IHost host) => host.Services
        .GetServices<IHostedService>().OfType<BackgroundService>()
        .Where(service => service.ExecuteTask is { IsFaulted: true } or { IsCanceled: true })
        .OrderBy(service => service.ExecuteTask!.IsCanceled)
        .Select(service => new CommandException(
            $"stopped, because its {service.GetType().Name} failed: "
            + (service.ExecuteTask!.Exception?.InnerException?.Message ?? "it was cancelled")))
        .FirstOrDefault();
}
