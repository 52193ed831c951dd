using System.Xml.XPath;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>Checks the conditions against a report. Nothing is changed, stored or sent.</summary>
internal static class TriggerEvaluation
{
    private const int MaxMatches = 1000;
    private const int MaxComparisons = 2000;
    private const int MaxInfoLength = TriggerMatching.MaxInfoLength;

    /// <summary>What <paramref name="report"/> would fire, each after its trigger's <c>for</c>.</summary>
    /// <param name="sender">Its host's names and all the tags that it reports; null for those of the report.</param>
    public static Findings Evaluate(
        this HeadConfig config, Report report, HostIdentity? sender = null, ReportEvaluation? evaluation = null)
    {
        var limits = config.Get<LimitSettings>();
        var host = config.IdentityOf(sender, report);
        var findings = Evaluate(config.Get<TriggerSettings>().Triggers.Values, report, host, limits, evaluation);
        return findings with { Unmeasured = UnmeasuredParts.Of(report, limits) };
    }

    /// <summary>What a report that is only being tried would fire, by its events too.</summary>
    public static Findings Try(
        this HeadConfig config, Report report, HostIdentity? sender = null, ReportEvaluation? evaluation = null)
    {
        var (findings, settings) = (config.Evaluate(report, sender, evaluation), config.Get<TriggerSettings>());
        var ofEvents = EventMatching.Match(settings, config.IdentityOf(sender, report), report.Events);
        return findings with { Matches = [.. findings.Matches, .. ofEvents] };
    }

    /// <summary>The matches and failures of any triggers, without the unmeasured parts.</summary>
    /// <param name="evaluation">From the <see cref="ConditionRunner"/>. Without one, this thread does all the work.</param>
    public static Findings Evaluate(
        IEnumerable<Trigger> triggers, Report report, HostIdentity host, LimitSettings limits,
        ReportEvaluation? evaluation = null)
    {
        Func<NamedCondition, bool> cannotMatch = each => CannotMatch(each.Condition, report);
        if (triggers.Where(trigger => !trigger.AllConditions.All(cannotMatch)).ToList() is not [_, ..] live)
        {
            return Findings.None;
        }

        List<ConditionFailure> failures = [];
        var findings = live.Match(host, each => cannotMatch(each) ? [] : Ask(each));
        return findings with { Failures = [.. failures.Distinct()] };

        IReadOnlyList<ItemResult> Ask(NamedCondition named)
        {
            var (items, failure) = evaluation?.Ask(named, report) ?? Check(named, report, limits)!;
            if (failure is not null)
            {
                failures.Add(failure);
            }

            return items;
        }
    }

    private static HostIdentity IdentityOf(this HeadConfig config, HostIdentity? sender, Report report)
    {
        var host = sender ?? new(report.Host, [], report.Tags);
        return config.Get<TagSettings>().Of(host) is [_, ..] assigned ? host with { Tags = host.Tags.Concat(assigned) } : host;
    }

    private static bool CannotMatch(ICondition condition, Report report) => condition is not IReportCondition
        || (condition is IQueryCondition { Query: var query } && report.Shape?.EmptyQueries.Include(query, report.Text) == true);

    /// <summary>Null if it needs more than so many steps.</summary>
    public static ConditionResult? Check(NamedCondition named, Report report, LimitSettings limits, long steps = long.MaxValue)
    {
        TimeLimitedNavigator? root = null;
        List<ItemResult> items = [];
        Dictionary<string, List<XPathNavigator>> elementsByPath = [];
        try
        {
            var tree = named.Condition is IQueryCondition ? report.CreateQueryNavigator() : report.CreateNavigator();
            root = new(tree, limits, steps);
            foreach (var match in ((IReportCondition)named.Condition).Check(
                new() { Host = report.Host, Via = report.Via, Time = report.Time, Report = root }))
            {
                if (items.Count == MaxMatches)
                {
                    var excess = $"it matches more than {MaxMatches} things, and only the first {MaxMatches} count";
                    return new(items, new(named.Name, excess) { IsPartial = true });
                }

                var path = match.Node is null ? "" : NodeIdentity.PathOf(match.Node);
                var key = match.Key?.Bounded() ?? (path.Length > 0 ? Unique(path, match.Node!, elementsByPath) : "");
                var paths = path.Length > 0 ? [path] : WorkingProbes(report);
                items.Add(new(key, match.Info.Shortened(MaxInfoLength).OneLine(), paths)
                {
                    Severity = match.Severity,
                    NeedsOverride = match.NeedsOverride,
                });
            }

            if (items.Count == 0 && tree is FilledNavigator filled && named.Condition is IQueryCondition query
                && report.Shape!.EmptyQueries is var empty && (!filled.HasShownFill || empty.HasRoomFor(query.Query)))
            {
                empty.Add(query.Query, filled.HasShownFill ? Trace(query, report, limits) : []);
            }
        }
        catch (Exception error)
        {
            // A plug-in may throw anything, and XPath wraps what a function throws.
            var cause = error is XPathException { InnerException: TimeoutException timeout } ? timeout : error;
            return root is { IsOutOfSteps: true }
                ? null
                : new(items, new(named.Name, cause.Message.Shortened(MaxInfoLength).OneLine(), cause is TimeoutException));
        }

        return items.Count == 0 ? ConditionResult.Nothing : new(items, null);
    }

    /// <summary>All that the query asks of the report's fills; null if it does more than compare them, or takes long.</summary>
    private static FillComparison[]? Trace(IQueryCondition query, Report report, LimitSettings limits)
    {
        var tree = (FilledNavigator)report.CreateQueryNavigator();
        try
        {
            return query.IsEmptyTraced(new TimeLimitedNavigator(tree, limits, ReportEvaluation.QuickSteps))
                && tree is { HasShownFill: false, Comparisons.Count: <= MaxComparisons }
                ? [.. tree.Comparisons]
                : null;
        }
        catch (Exception error) when (error is TimeoutException or XPathException)
        {
            return null;
        }
    }

    // Two elements that look alike must not hide each other.
    private static string Unique(string path, XPathNavigator node, Dictionary<string, List<XPathNavigator>> elementsByPath)
    {
        var element = node.Clone();
        if (element.NodeType != XPathNodeType.Element)
        {
            element.MoveToParent();
        }

        // One item that two sources both report is still one item.
        var identity = $"{PartOf(element)} {path}";
        var alike = elementsByPath.TryGetValue(identity, out var known) ? known : elementsByPath[identity] = [];
        if (!alike.Exists(element.IsSamePosition))
        {
            alike.Add(element);
        }

        return alike.FindIndex(element.IsSamePosition) is > 0 and var index ? $"{path} #{index + 1}" : path;
    }

    private static string PartOf(XPathNavigator element)
    {
        for (var at = element.Clone(); at.NodeType == XPathNodeType.Element; at.MoveToParent())
        {
            if (at.LocalName == ReportNames.Probe
                && at.GetAttribute(MergedReport.Part, ReportNames.Namespace) is { Length: > 0 } part)
            {
                return part;
            }
        }

        return "";
    }

    // A match on the whole report may rest on any of them.
    private static string[] WorkingProbes(Report report) =>
        [.. report.Probes.Where(probe => probe.Error is null).Select(probe => NodeIdentity.ProbePath(probe.Name))];
}
