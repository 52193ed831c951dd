using System.Net;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;

namespace Argus.Head.Tests.Operations.OwnEye;

public sealed class OwnEyeTests
{
    [Fact]
    public async Task The_Head_reports_on_its_own_machine()
    {
        await using var head = await TestHead.StartAsync();
        using var eye = new OwnEyeService(
            new(WatchesThisMachine: true, Name: null, Tags: []), head.Get<OwnReports>(), head.Get<RunningConfig>(), head.Time,
            head.Get<IHostApplicationLifetime>(), NullLogger<OwnEyeService>.Instance);
        await eye.StartAsync(CancellationToken.None);
        await Eventually.True(HasMemorySeries, "a report");
        await eye.StopAsync(CancellationToken.None);
        Assert.True(eye.ExecuteTask!.IsCompletedSuccessfully);

        async Task<bool> HasMemorySeries()
        {
            head.Time.Advance(TimeSpan.FromSeconds(1));
            return head.Get<HostRegistry>().Find(Dns.GetHostName()) is { } host
                && (await head.GetTextAsync($"/api/v1/hosts/{host.Name}/datasources")).Contains("\"memory.used-percent\"");
        }
    }
}
