using CsCheck;
using static Argus.Head.Tests.Fleet.Hosts.SourceXml;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Alerting.Processing;

/// <summary>
/// Servers with an Eye and a script each, and a poller that checks them and two switches. It knows who is unwell.
/// </summary>
internal sealed class SimulatedFleet
{
    private const string PollerFault = "poller";

    private static readonly string[] Servers = ["a", "b", "c"];
    private static readonly string[] Checked = ["sw1", "sw2", .. Servers];

    private static readonly string[] Possible =
    [
        PollerFault,
        .. Servers.SelectMany(host => new[] { $"host-silent {host}", $"disk-full {host}", $"unhealthy {host}" }),
        .. Checked.Select(host => $"check-failed {host}"),
    ];

    private readonly HashSet<string> _faults = [];

    /// <summary>What a monitor can know. A dead source leaves its things as it last saw them.</summary>
    public HashSet<string> Unwell { get; } = [];

    /// <summary>The faults that begin or end at one time.</summary>
    public static Gen<string[]> Changes => Gen.Frequency((4, false), (1, true)).Array[Possible.Length]
        .Select(changes => Possible.Where((_, index) => changes[index]).ToArray());

    public void BreakOrMend(string[] changes)
    {
        _faults.SymmetricExceptWith(changes);
        foreach (var fault in Possible.Where(IsVisible))
        {
            _ = _faults.Contains(fault) ? Unwell.Add(fault) : Unwell.Remove(fault);
        }
    }

    /// <param name="eyesWait">Whether the Eyes are in a pause between tries.</param>
    public IEnumerable<string> Reports(DateTimeOffset now, bool eyesWait)
    {
        var scripts = Servers.Select(host => Report(
            host, Probe("app", $"<queue name='q' arg:health='{(Has($"unhealthy {host}") ? "critical" : "ok")}'/>"),
            "heartbeat='60'"));
        var eyes = Servers.Where(host => !Has($"host-silent {host}"))
            .Select(host => EyeReport(host, DiskProbe(Has($"disk-full {host}") ? 95 : 5), At(now)));
        var polls = Checked.Where(_ => !Has(PollerFault))
            .Select(host => EyeReport(host, TcpProbe(isUp: !Has($"check-failed {host}")), $"via='noc' {At(now)}"));
        return eyesWait ? scripts : scripts.Concat(eyes).Concat(polls);
    }

    public static string FaultOf(string trigger, string host, string key) =>
        key == "poller[name=noc]" ? PollerFault : $"{trigger} {host}";

    private bool Has(string fault) => _faults.Contains(fault);

    private bool IsVisible(string fault) => fault.Split(' ') switch
    {
        ["disk-full", var host] => !Has($"host-silent {host}"),
        ["check-failed", _] => !Has(PollerFault),
        _ => true,
    };
}
