using System.Xml.Linq;

namespace Argus.Head.Operations.OwnEye;

/// <summary>Reports the <see cref="SelfCheck"/> on the Head's host, from the first fault on.</summary>
internal sealed class SelfMonitor(
    SelfCheck check, StoreOutage outage, OwnReports reports, OwnIdentity identity, OwnEyeOptions options, HeadClock clock,
    TimeProvider time, ILogger<SelfMonitor> logger)
    : PeriodicJob(TimeSpan.FromSeconds(10), 6011, "The Head could not check itself", time, logger)
{
    private const int HeartbeatSeconds = 300;

    private static readonly TimeSpan Repeat = TimeSpan.FromMinutes(1);

    private readonly List<XElement> _unsent = [];
    private (string Xml, Elapsed At)? _sent;

    public override async Task RunAsync(CancellationToken stopping = default)
    {
        if (await outage.FollowAsync(stopping) is { } ended)
        {
            _unsent.Add(ended);
        }

        var probe = check.Probe();
        probe.Add(_unsent);
        var xml = probe.ToString();
        var isWanted = SelfCheck.ShowsFault(probe) || identity.Host?.Sources.Any(SelfCheck.IsSourceOf) == true;
        if (!isWanted || (_sent is var (last, at) && last == xml && clock.Now.Since(at) < Repeat))
        {
            return;
        }

        var report = new OutgoingReport(identity.HostName, clock.Now.Wall, HeartbeatSeconds, [probe]);
        if (await reports.StoreAsync(report with { Tags = options.Tags, Source = SelfCheck.Sender }) is not null)
        {
            _sent = (xml, clock.Now.Elapsed);
            _unsent.Clear();
        }
    }
}
