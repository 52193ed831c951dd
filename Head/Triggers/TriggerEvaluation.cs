using System.Xml.XPath;
using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Limits;
using Argus.Head.Reports;
using Argus.Head.Text;

namespace Argus.Head.Triggers;

/// <summary>Asks the conditions. Nothing is changed, stored or sent.</summary>
internal static class TriggerEvaluation
{
    private const int MaxMatches = 1000;
    private const int MaxInfoLength = TriggerMatching.MaxInfoLength;

    /// <summary>What <paramref name="report"/> would fire, each after its trigger's <c>for</c>.</summary>
    /// <param name="known">The host as it was before, whose other Eyes may have given it more tags.</param>
    public static Findings Evaluate(this HeadConfig config, Report report, MonitoredHost? known = null)
    {
        var limits = config.Get<LimitSettings>();
        var tags = report.Tags.Concat(known?.Sources.Where(source => !source.IsVia(report.Via)).SelectMany(source => source.Tags) ?? []);
        return Evaluate(config.Get<TriggerSettings>().Triggers.Values, report, tags, limits) with { BlindSpots = BlindSpots.Of(report, limits) };
    }

    /// <summary>The matches and failures of any triggers, without blind spots.</summary>
    public static Findings Evaluate(IEnumerable<Trigger> triggers, Report report, IEnumerable<string> tags, LimitSettings limits)
    {
        List<ConditionFailure> failures = [];
        Func<NamedCondition, bool> cannotMatch = each => CannotMatch(each.Condition, report);
        var findings = triggers.Where(trigger => !trigger.AllConditions.All(cannotMatch)).Match(
            report.Host, tags, each => cannotMatch(each) ? [] : Check(each, report, limits, failures));
        return findings with { Failures = [.. failures.Distinct()] };
    }

    /// <param name="started">When the Head started. It cannot know of a silence before that.</param>
    public static Findings EvaluateSilence(this TriggerSettings settings, MonitoredHost host, DateTimeOffset now, DateTimeOffset started)
    {
        var findings = Findings.None;
        foreach (var (trigger, named) in settings.SilenceConditions)
        {
            var missing = (MissingReportCondition)named.Condition;
            if (!missing.Holds(host, now) || trigger.At(host, "") is not { } applied)
            {
                continue;
            }

            var match = new TriggerMatch(applied, "", $"no report since {Instants.Readable(host.LastHeard)}", new(named.Name), NameSet.Empty);
            findings = missing.IsInGrace(host, now, started) ? findings with { Failures = [.. findings.Failures, new(named.Name, "the Head has only just started")] }
                : applied.Conditions.Contains(named) ? findings with { Matches = [.. findings.Matches, match] }
                : applied.KeepWhile.Contains(named) ? findings with { Kept = [.. findings.Kept, match] }
                : findings;
        }

        return findings;
    }

    private static bool CannotMatch(ITriggerCondition condition, Report report) =>
        condition is MissingReportCondition or IHistoryCondition || report.Shape?.NeverMatches(condition) == true;

    private static List<Thing> Check(NamedCondition named, Report report, LimitSettings limits, List<ConditionFailure> failures)
    {
        List<Thing> things = [];
        Dictionary<string, List<XPathNavigator>> elementsByPath = [];
        try
        {
            var tree = named.Condition is XPathCondition ? report.CreateQueryNavigator() : report.CreateNavigator();
            var root = new TimeLimitedNavigator(tree, limits);
            foreach (var match in named.Condition.Check(new() { Host = report.Host, Via = report.Via, Time = report.Time, Report = root }))
            {
                if (things.Count == MaxMatches)
                {
                    failures.Add(new(named.Name, $"it matches more than {MaxMatches} things, and the rest were left out"));
                    break;
                }

                var path = match.Node is null ? "" : NodeIdentity.PathOf(match.Node);
                var key = match.Key is not null ? NodeIdentity.Bounded(match.Key) : path.Length > 0 ? Unique(path, match.Node!, elementsByPath) : "";
                things.Add(new(key, match.Info.Shortened(MaxInfoLength).OneLine(), path.Length > 0 ? [path] : WorkingProbes(report)));
            }

            if (things.Count == 0 && tree is FilledNavigator { HasShownFill: false })
            {
                report.Shape!.RuleOut(named.Condition);
            }
        }
        catch (Exception error)
        {
            // A plug-in may throw anything.
            failures.Add(new(named.Name, error.Message.Shortened(MaxInfoLength).OneLine(), error is TimeoutException));
        }

        return things;
    }

    // Two elements that look alike must not hide each other.
    private static string Unique(string path, XPathNavigator node, Dictionary<string, List<XPathNavigator>> elementsByPath)
    {
        var element = node.Clone();
        if (element.NodeType != XPathNodeType.Element)
        {
            element.MoveToParent();
        }

        var alike = elementsByPath.TryGetValue(path, out var known) ? known : elementsByPath[path] = [];
        if (!alike.Exists(element.IsSamePosition))
        {
            alike.Add(element);
        }

        return alike.FindIndex(element.IsSamePosition) is > 0 and var index ? $"{path} #{index + 1}" : path;
    }

    // A match on the whole report may rest on any of them.
    private static string[] WorkingProbes(Report report) =>
        [.. report.Probes.Where(probe => probe.Error is null).Select(probe => NodeIdentity.ProbePath(probe.Name))];
}
