using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named)]
internal sealed class PortModel(HostRegistry hosts, HostPlans plans, HeadClock clock, RunningConfig config) : SitePage
{
    private static readonly (string Title, string[] Measures)[] Kinds =
    [
        ("Traffic", ["in-bits", "out-bits"]),
        ("Packets", ["in-packets", "out-packets"]),
        ("Errors and discards", ["in-errors", "out-errors", "in-discards", "out-discards"]),
    ];

    public string Name { get; private set; } = "";

    /// <summary>Null if the latest poll does not list it, as when it has failed.</summary>
    public (ReportedPort Port, ReportSource Source)? Latest { get; private set; }

    public bool IsOld => Latest?.Source.IsOverdue(clock.Now) == true;

    public List<(string Title, GraphLink Link, string Pattern)> Graphs { get; private set; } = [];

    public string Tone => Latest?.Port.State switch
    {
        _ when IsOld => "stale",
        "up" => "ok",
        "down" => "alarm",
        "disabled" or "not-present" => "idle",
        _ => "warning",
    };

    protected override async Task LoadAsync()
    {
        var (plan, settings) = (await plans.OfAsync(Host), config.Get<GraphSettings>());
        Name = Request.Parameters.RequiredText("port");
        Latest = Host.Sources.Where(source => source.Probes.Contains(ReportedPort.Probe)).OrderByDescending(source => source.Time)
            .SelectMany(
                source => hosts.ReadReport(Host, source) is { } report ? ReportedPort.In(report) : [],
                (source, port) => (port, source))
            .Where(each => each.port.Name == Name).Cast<(ReportedPort, ReportSource)?>().FirstOrDefault();
        Graphs =
        [
            .. from kind in Kinds
               let series = kind.Measures.Select(measure => $"{ReportedPort.Probe}.{measure}[{Name}]")
                   .Where(name => plan.FindSeries(name) is not null).ToList()
               where series.Count > 0
               select (kind.Title, GraphLink.Wide(Host.Name, series, settings), SeriesNames.PatternOf(series[0])!),
        ];
        if (Latest is null && Graphs.Count == 0)
        {
            throw RequestException.NotFound($"{Host.Name} has no port named '{Name.Shortened(200)}'.");
        }
    }
}
