using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Previews;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Charts.Graphs;
using Argus.Head.Charts.Planning;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Configuration.Editing;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Pages.Forms;

/// <summary>Adds a trigger on a series. The URL may name a host's graph or series, or a comparison, to start from.</summary>
[Allow(AccessRule.Admin)]
internal sealed class AlertModel(HostRegistry hosts, HostPlans plans, HistoryPreview preview, ThresholdUnits seriesUnits)
    : ConfigFormPage
{
    private const int MaxChoices = 200;

    private IReadOnlyList<SeriesInfo> _members = [];
    private MonitoredHost? _host;

    public List<string> SeriesChoices =>
        field ??= [.. AlertForm.Choices([.. _members.Select(each => each.Name)]).Take(MaxChoices)];

    public IEnumerable<string> HostChoices => _host is null ? [] : HostChoice.Around(_host).Select(each => each.Hosts);

    /// <summary>The unit that a bare threshold is in, if the chosen series have just one.</summary>
    public string? Unit { get; private set; }

    public IEnumerable<string> Actions => Triggers.Actions.Values.Where(each => each.ReachesPeople).Select(each => each.Name);

    public bool IsOfFlows => Request.Parameters.Text("of") == "flows";

    public HistoryHits? Hits { get; private set; }

    /// <summary>The trigger in words, with its threshold as the Head has understood it.</summary>
    public string Meaning { get; private set; } = "";

    private TriggerSettings Triggers => Running.Get<TriggerSettings>();

    protected override IEnumerable<(string, string?)> Defaults =>
    [
        ("series", SeriesChoices.FirstOrDefault() ?? Request.Parameters.Text("datasource")),
        ("hosts", _host is null ? Request.Parameters.Text("hosts") : HostSelector.TermFor(_host.Name)),
        ("test", nameof(AlertTest.Above)),
        ("for", "5m"),
        ("severity", "warning"),
        .. UsualActions.Select(name => ("action", (string?)name)),
    ];

    protected override string Summary => $"added a trigger on {Fields.Line("series")}";

    protected override string Next => "config/triggers?saved=true";

    // Those that are told of the default triggers, or all if none is.
    private IEnumerable<string> UsualActions =>
        Actions.Intersect(Saved.All("triggers", "default-action").Select(each => each.Value.Trim())).ToList() is [_, ..] usual
            ? usual
            : Actions;

    protected override async Task RequireSubjectAsync()
    {
        if (Request.Parameters.Text("host") is not null)
        {
            var settings = Running.Get<GraphSettings>();
            var request = GraphRequest.Read(Request.Parameters, HttpContext.Now, settings.Limits);
            (_host, _members) = (Host, GraphSubject.Of(Host, await plans.OfAsync(Host), request, settings).Members);
        }

        if (Fields.Line("series") is { } series)
        {
            var chosen = HostSelector.Parse(Fields.Line("hosts") ?? "") ?? HostSelector.All;
            Unit = await seriesUnits.OfAsync(name => Glob.Matches(series, name, GlobOptions.LiteralBackslash), chosen, _host);
        }
    }

    protected override void Change(ConfigDraft draft) => AlertForm.Add(draft, Fields, Triggers, Unit);

    protected override async Task<IEnumerable<string>> ReviewAsync(Proposal proposal)
    {
        var trigger = proposal.Config.Get<TriggerSettings>().Triggers[AlertForm.NameOf(Fields, Triggers)];
        Hits = await preview.RunAsync(trigger, HttpContext.RequestAborted);
        Meaning = MeaningOf(trigger, Hits.Units.FirstOrDefault());
        List<string> warnings =
            [.. trigger.Hosts.Unmatched([.. hosts.All]), .. ThresholdField.Doubts(trigger, OverrideForm.BoundOf(trigger), Unit)];
        if (Hits is { Watched: 0, Coverage.StoppedAfter: null })
        {
            warnings.Add("None of these hosts has such a series, so nothing would be watched.");
        }

        if (Hits.Units.Count > 1)
        {
            var units = string.Join(", ", Hits.Units.Select(unit => unit ?? "none"));
            warnings.Add($"These series have different units ({units}), and one threshold would apply to all.");
        }

        return warnings;
    }

    private string MeaningOf(Trigger trigger, string? unit)
    {
        var threshold = ((ThresholdCondition)trigger.Conditions[0].Condition).Threshold.Describe(unit);
        var when = trigger.Conditions[0].Condition switch
        {
            WindowCondition => $"its average over {Fields.Line("for")} is {threshold}",
            _ when trigger.For > TimeSpan.Zero => $"it has been {threshold} for {Durations.Describe(trigger.For)}",
            _ => $"it is {threshold}",
        };
        var told = trigger.Actions.Where(each => each.ReachesPeople).Select(each => each.Name).ToList();
        return $"An alert is raised for a series when {when}. "
            + (told.Count > 0 ? $"It is sent to {string.Join(", ", told)}." : "It shows on the pages, but nobody is told.");
    }
}
