using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Health;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Administration;
using Argus.Head.Operations.Overview;
using Argus.Head.Site.Auth;
using Argus.Head.Site.HostPage;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named, Forms = AccessRule.Operate)]
internal sealed class HostModel(
    HostRegistry hosts, HostList list, BootLog boots, AlertStore alerts, NoticeSeries alertSeries, HostPlans plans,
    ISeriesStore store, ReportRenderer renderer, SourceChanges sources, HeadClock clock)
    : FormPage
{
    private const int MaxPortName = 600;

    private List<(ReportSource Source, Report Report)> _reports = [];

    public HostHealth Health => Row.Health;

    public HostSummary Summary => Row.Summary;

    public IReadOnlyList<Alert> Alerts => field ??= [.. alerts.Active(Host.Id)];

    public List<HostProblem> Problems => field ??= HostProblem.Of(Health, Alerts);

    public bool IsStale => Host.IsStale(clock.Now);

    public HostPlan Plan { get; private set; } = null!;

    /// <summary>Those that it had at the end of the page's range.</summary>
    public IReadOnlyList<HostGraph> Graphs => field ??= Plan.GraphsAt(TimeRange.Of(Request.Parameters, Now).To);

    /// <summary>The filter of the graphs.</summary>
    public string? Search => Request.Parameters.Text("q");

    public List<ProbeSection> Sections { get; private set; } = [];

    public List<HostGraph> First { get; private set; } = [];

    /// <summary>Why a report is not shown as it should be.</summary>
    public HashSet<string> RenderProblems { get; } = [];

    public DateTimeOffset? Started =>
        _reports.Select(each => ReportedUptime.Started(each.Report)).FirstOrDefault(at => at is not null)
        ?? (boots.Reboots(Host.Id) is [var latest, ..] ? latest : null);

    public List<PostedValue> PostedValues { get; } = [];

    public IEnumerable<(ReportSource Source, List<ReportedPort> Ports)> Ports =>
        _reports.Select(each => (each.Source, Ports: ReportedPort.In(each.Report))).Where(each => each.Ports.Count > 0);

    public JobCount Jobs => JobCount.Of(_reports, clock.Now);

    public IEnumerable<string> Advice => Host.Sources.Where(source => source.Interval.Advice is not null)
        .Select(source => $"From {source.Name(Host.Name)}, {source.Interval.Advice}");

    private HostListRow Row => field ??= list.RowOf(Host);

    public bool IsOld(ReportSource source) => !source.IsCurrent(clock.Now);

    public string CaptionOf(ReportSource source)
    {
        var report = source.IsOverdue(clock.Now) ? "Old report" : "Latest report";
        return source.Via switch
        {
            [_, ..] => $"{report} via {source.Via}",
            _ when Host.Sources.Count > 1 => $"{report} from {source.Name(Host.Name)}",
            _ => report,
        };
    }

    /// <summary>One of the host's pages, with this page's range.</summary>
    public string LinkTo(string path, params (string, string?)[] query) => HttpContext.HostLink(
        Host.Name, path, [.. query, ("from", Request.Parameters.Text("from")), ("to", Request.Parameters.Text("to"))]);

    /// <summary>Null if the host has no such series.</summary>
    public SeriesLinks? LinksOf(string? series) => series is null || Plan.FindSeries(series) is null ? null : new(
        series,
        LinkTo("/datasource", ("datasource", series)),
        MayOperate ? HttpContext.Link(FormLinks.AlertOn(Host.Name, series)) : null);

    public string? LinkOfPort(string name) =>
        string.IsNullOrWhiteSpace(name) || name.Length > MaxPortName ? null : LinkTo("/port", ("port", name));

    public Task<IActionResult> OnPostRetireAsync() => SubmitAsync(
        () => OptionalField("poller") is { } via
            ? sources.RetireEverywhereAsync(Actor, via)
            : sources.RetireAsync(Actor, Host, via: null, (int)IdField("source")),
        HostAddress.PathOf(Host.Name));

    // The tables and the first graphs are left out for someone who is filtering the graphs or leafing through them.
    protected override async Task LoadAsync()
    {
        _reports = [.. from source in Host.Sources
                       let report = hosts.ReadReport(Host, source)
                       where report is not null
                       select (source, report)];
        Plan = await plans.OfAsync(Host);
        await LoadPostedValuesAsync();
        var parts = await RenderAsync();
        Sections = ProbeSection.Of(parts, Graphs.Matching(Search));
        Paging = Paging.Of(
            Request, ProbeSection.PageSize(Sections), Sections.Select(section => section.Graphs.Count).DefaultIfEmpty().Max());
        if (Search is null && Paging.Number == 1)
        {
            List<string> alerting = [];
            foreach (var alert in Problems.Select(problem => problem.Alert).OfType<Alert>().Take(FirstGraphs.Count))
            {
                alerting.AddRange((await alertSeries.OfAsync(alert, Host)).Take(1));
            }

            First = FirstGraphs.Of(Sections, alerting, Summary);
        }
        else
        {
            Sections.RemoveAll(section => section.Graphs.Count <= Paging.Skipped);
            Sections.ForEach(section => section.Parts.Clear());
        }
    }

    private async Task LoadPostedValuesAsync()
    {
        var latest =
            from each in _reports
            where each.Source.Job is null
            from sample in each.Report.Samples
            let series = Plan.FindSeries(sample.Name)
            where series is not null
            group (Series: series, Sample: sample, each.Report, each.Source) by series.Name into reported
            select reported.MaxBy(each => each.Report.Time);
        foreach (var (series, sample, report, source) in latest.Take(Summary == default ? PostedValue.Most : 0))
        {
            PostedValues.Add(await PostedValue.ReadAsync(store, Host.Id, series, sample, report, IsOld(source)));
        }
    }

    private async Task<List<ReportPart>> RenderAsync()
    {
        List<ReportPart> parts = [];
        foreach (var (source, report) in _reports)
        {
            var rendered = await renderer.RenderAsync(report);
            RenderProblems.UnionWith(rendered.Problem is null ? [] : [rendered.Problem]);
            var html = TableHelpers.WithTables(HttpContext, rendered.Html);
            parts.AddRange(ReportPart.Split(source, source.IsOverdue(clock.Now), html, LinksOf, LinkOfPort));
        }

        return parts;
    }
}
