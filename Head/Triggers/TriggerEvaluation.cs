using System.Xml.XPath;
using Argus.Head.Configuration;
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
    /// <param name="tags">All that its host has; null for those of the report.</param>
    public static Findings Evaluate(this HeadConfig config, Report report, IEnumerable<string>? tags = null)
    {
        var limits = config.Get<LimitSettings>();
        var findings = Evaluate(config.Get<TriggerSettings>().Triggers.Values, report, tags ?? report.Tags, limits);
        return findings with { BlindSpots = BlindSpots.Of(report, limits) };
    }

    /// <summary>What a report that is only being tried would fire, by its events too.</summary>
    public static Findings Try(this HeadConfig config, Report report)
    {
        var (findings, settings) = (config.Evaluate(report), config.Get<TriggerSettings>());
        return findings with { Matches = [.. findings.Matches, .. EventCondition.Match(settings, report.Host, report.Tags, report.Events)] };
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

    private static bool CannotMatch(ITriggerCondition condition, Report report) =>
        condition is MissingReportCondition or EventCondition or IHistoryCondition || report.Shape?.NeverMatches(condition) == true;

    private static List<Thing> Check(NamedCondition named, Report report, LimitSettings limits, List<ConditionFailure> failures)
    {
        List<Thing> things = [];
        Dictionary<string, List<XPathNavigator>> elementsByPath = [];
        try
        {
            var tree = named.Condition is IQueryCondition ? report.CreateQueryNavigator() : report.CreateNavigator();
            var root = new TimeLimitedNavigator(tree, limits);
            foreach (var match in named.Condition.Check(new() { Host = report.Host, Via = report.Via, Time = report.Time, Report = root }))
            {
                if (things.Count == MaxMatches)
                {
                    failures.Add(new(named.Name, $"it matches more than {MaxMatches} things, and the rest were left out"));
                    break;
                }

                var path = match.Node is null ? "" : NodeIdentity.PathOf(match.Node);
                var key = match.Key is not null ? match.Key.Bounded() : path.Length > 0 ? Unique(path, match.Node!, elementsByPath) : "";
                var places = path.Length > 0 ? [path] : WorkingProbes(report);
                things.Add(new(key, match.Info.Shortened(MaxInfoLength).OneLine(), places) { Severity = match.Severity });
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
