using Argus.Head.Alerting.Health;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named)]
internal sealed class DataSourceModel(HostPlans plans, HostStatuses statuses, RunningConfig config) : SitePage
{
    private readonly GraphSettings _settings = config.Get<GraphSettings>();
    private HostPlan _plan = null!;

    public string Title { get; private set; } = "";

    public HostStatus Status => statuses.Of(Host).Status;

    public IReadOnlyList<SeriesInfo> Series { get; private set; } = [];

    /// <summary>The histories that these series had in other units.</summary>
    public IEnumerable<(string Name, SeriesInfo History)> SetApart =>
        from history in _plan.Series.Except(Series)
        from series in Series
        where SeriesUnits.IsApartFrom(history, series.Name)
        select (series.Name, history);

    public GraphLink Graph { get; private set; } = null!;

    public string? DescriptionOf(SeriesInfo series) => _settings.DescriptionOf(series.Name);

    protected override async Task LoadAsync()
    {
        _plan = await plans.OfAsync(Host);
        var request = GraphRequest.Read(Request.Parameters, Now, _settings.Limits);
        var subject = GraphSubject.Of(Host, _plan, request, _settings);
        Title = request is { Key: null, Series: [_] } ? subject.Members[0].Name : subject.Title;
        Series = subject.Members;
        List<string> names = [.. Series.Select(series => series.Name)];

        // The graphs of the last month and year end now, when this one may have stopped.
        var isCurrent = request.Series is [] && _plan.FindGraph(request.Key!)?.Members.SequenceEqual(Series) == true;
        Graph = request.Key is { } key
            ? GraphLink.Wide(Host.Name, new HostGraph(key, Title, "", null, Series), _settings).Pinned(isCurrent ? [] : names)
            : GraphLink.Wide(Host.Name, names, _settings);
    }
}
