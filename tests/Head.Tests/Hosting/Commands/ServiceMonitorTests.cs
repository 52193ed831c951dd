using Argus.Head.Hosting.Commands;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Argus.Head.Tests.Hosting.Commands;

public class ServiceMonitorTests
{
    [Fact]
    public async Task A_service_that_dies_is_a_failure_of_the_command()
    {
        var work = new TaskCompletionSource();
        using var host = await StartAsync(work.Task);
        var waiting = ServiceMonitor.WaitForShutdownAsync(host, CancellationToken.None);

        work.SetException(new InvalidOperationException("a bug"));

        var failure = await Assert.ThrowsAsync<CommandException>(() => waiting);
        Assert.Equal("stopped, because its Worker failed: a bug", failure.Message);
    }

    [Fact]
    public async Task A_stop_that_was_asked_for_is_none()
    {
        using var host = await StartAsync(new TaskCompletionSource().Task);
        var waiting = ServiceMonitor.WaitForShutdownAsync(host, CancellationToken.None);

        host.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();

        Assert.Null(await Record.ExceptionAsync(() => waiting));
    }

    private static async Task<IHost> StartAsync(Task work)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new());
        builder.Services.AddHostedService(_ => new Worker(work));
        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    private sealed class Worker(Task work) : BackgroundService
    {
        protected override Task ExecuteAsync(CancellationToken stoppingToken) => work.WaitAsync(stoppingToken);
    }
}
