using System.Text.RegularExpressions;
using System.Xml.XPath;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Finds the series that a notice is about: the one its key names, or those in the element that matched.</summary>
internal sealed partial class NoticeSeries(HostRegistry hosts, AlertStore alerts, ISeriesStore store, RunningConfig config)
{
    private const int MaxSeries = 6;

    public Task<IReadOnlyList<string>> OfAsync(Notice notice, MonitoredHost host) => OfAsync(
        host, notice.Trigger, notice.Via, notice.Key, alerts.Active(host.Id).FirstOrDefault(alert => alert.Id == notice.AlertId));

    public Task<IReadOnlyList<string>> OfAsync(Alert alert, MonitoredHost host) =>
        OfAsync(host, alert.Trigger, alert.Via, alert.Key, alert);

    private async Task<IReadOnlyList<string>> OfAsync(MonitoredHost host, string trigger, string via, string key, Alert? open)
    {
        var stored = (await store.LabelsAsync(host.Id)).ToDictionary(series => series.Name);
        if (stored.ContainsKey(key))
        {
            return [key];
        }

        if (hosts.ReadMerged(host, (host.Source(via) ?? host.Sources[0]).Via)?.CreateNavigator() is not { } report)
        {
            return [];
        }

        string[] paths = [key, .. open?.Paths.Items ?? []];
        var marked = Elements(report.SelectChildren(XPathNodeType.Element))
            .SelectMany(root => Elements(root.SelectChildren(XPathNodeType.Element)))
            .SelectMany(probe => Find(probe, paths)
                .SelectMany(match => Elements(match.SelectDescendants(XPathNodeType.Element, matchSelf: true)))
                .Select(element => (element.LocalName, Series: stored.GetValueOrDefault(SeriesName(probe, element)))))
            .Where(each => each.Series is not null)
            .ToList();

        // A disk holds bytes and inodes too, but the condition names the value that it is about.
        var words = WordsOf(trigger);
        var named = marked.Exists(each => words.Contains(each.LocalName))
            ? marked.FindAll(each => words.Contains(each.LocalName))
            : marked;
        return [.. named.Where(each => each.Series!.Unit == named[0].Series!.Unit).Select(each => each.Series!.Name).Distinct()
            .Take(MaxSeries)];
    }

    private static IEnumerable<XPathNavigator> Find(XPathNavigator element, string[] paths)
    {
        var path = NodeIdentity.PathOf(element);
        if (paths.Contains(path))
        {
            return [element];
        }

        return paths.Any(wanted => wanted.StartsWith(path + "/", StringComparison.Ordinal))
            ? Elements(element.SelectChildren(XPathNodeType.Element)).SelectMany(child => Find(child, paths))
            : [];
    }

    private static IEnumerable<XPathNavigator> Elements(XPathNodeIterator nodes) =>
        nodes.Cast<XPathNavigator>().Select(node => node.Clone());

    private static string SeriesName(XPathNavigator probe, XPathNavigator element) =>
        probe.GetAttribute(ReportNames.Name, "") + "."
        + element.GetAttribute(ReportNames.DataSource, ReportNames.Namespace).Trim();

    [GeneratedRegex(@"[\w.-]+")]
    private static partial Regex Word();

    private HashSet<string> WordsOf(string trigger) =>
    [
        .. (config.Get<TriggerSettings>().Triggers.GetValueOrDefault(trigger)?.Conditions ?? [])
            .Select(named => named.Condition).OfType<XPathCondition>()
            .SelectMany(condition => Word().Matches(condition.Expression)).Select(word => word.Value),
    ];
}
