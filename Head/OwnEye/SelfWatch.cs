using System.Xml.Linq;
using Argus.Eye.Reports;

namespace Argus.Head.OwnEye;

/// <summary>Reports the <see cref="SelfCheck"/> on the Head's host, from the first fault on.</summary>
internal sealed class SelfWatch(
    SelfCheck check, StoreOutage outage, OwnReports reports, OwnIdentity identity, OwnEyeOptions options, TimeProvider time,
    ILogger<SelfWatch> logger) : BackgroundService
{
    private const int HeartbeatSeconds = 300;

    private static readonly TimeSpan Repeat = TimeSpan.FromMinutes(1);

    private readonly PeriodicTimer _timer = new(TimeSpan.FromSeconds(10), time);
    private readonly List<XElement> _unsent = [];
    private (string Xml, long At)? _sent;

    public async Task CheckAsync(CancellationToken stopping)
    {
        if (await outage.FollowAsync(stopping) is { } ended)
        {
            _unsent.Add(ended);
        }

        var probe = check.Probe();
        probe.Add(_unsent);
        var xml = probe.ToString();
        var isWanted = SelfCheck.ShowsFault(probe) || identity.Host?.Sources.Any(SelfCheck.IsSourceOf) == true;
        if (!isWanted || (_sent is var (last, at) && last == xml && time.GetElapsedTime(at) < Repeat))
        {
            return;
        }

        if (await reports.StoreAsync(
            new Report(identity.HostName, time.GetUtcNow(), HeartbeatSeconds,
                [probe]) { Tags = options.Tags, Source = SelfCheck.Sender }) is not null)
        {
            _sent = (xml, time.GetTimestamp());
            _unsent.Clear();
        }
    }

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await CheckAsync(stoppingToken);
            }
            catch (Exception error) when (!stoppingToken.IsCancellationRequested)
            {
                logger.LogError("The Head could not check itself: {Cause}", error.Message);
            }
        }
    }
}
