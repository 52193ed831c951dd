using System.Xml.XPath;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Silences;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Administration;

/// <summary>Names the terms of silences that match nothing. One for each request, to bound the reports read.</summary>
internal sealed class SilenceLinter(HostRegistry hosts, AlertStore alerts, ISeriesStore series, RunningConfig config)
{
    private const int HostsPerSilence = 20;
    private const int HostsPerRequest = 100;
    private const int ElementsPerReport = 2000;

    private readonly List<MonitoredHost> _hosts = [.. hosts.All];
    private readonly Dictionary<long, HashSet<string>> _itemsByHost = [];

    public async Task<List<string>> WarningsOfAsync(Silence silence)
    {
        List<string> warnings = [.. silence.Hosts.Unmatched(_hosts)];
        var covered = _hosts.Where(silence.Hosts.Covers);
        var coversAny = covered.Any();
        if (!coversAny && warnings.Count == 0 && _hosts.Count > 0)
        {
            warnings.Add($"'{silence.Hosts.Text.Shortened(100)}' leaves out every host that it names.");
        }

        if (silence.Trigger is { } name)
        {
            if (!config.Get<TriggerSettings>().Triggers.TryGetValue(name, out var trigger))
            {
                warnings.Add($"There is no trigger '{name}' any more.");
            }
            else if (coversAny && !covered.Any(host => trigger.On(host.Identity) is { MayApply: true }))
            {
                warnings.Add($"The trigger '{name}' applies to none of these hosts.");
            }
        }

        if (silence.Item is { } item && coversAny && await UnmatchedAsync(item, covered) is { } warning)
        {
            warnings.Add(warning + (item.LooksLikeList ? " An item is one pattern, so add a silence for each." : ""));
        }

        return warnings;
    }

    private static IEnumerable<XPathNavigator> Select(XPathNavigator root, string xpath) =>
        root.Select(xpath).Cast<XPathNavigator>();

    private async Task<string?> UnmatchedAsync(ItemPattern item, IEnumerable<MonitoredHost> covered)
    {
        if (covered.Any(host => alerts.Active(host.Id).Any(alert => item.Covers(alert.Key))))
        {
            return null;
        }

        var (quoted, searched) = ($"The item '{item.Glob.Shortened(100)}'", 0);
        foreach (var host in covered)
        {
            if (searched == HostsPerSilence || await ItemsOfAsync(host) is not { } items)
            {
                return $"{quoted} matches no open alert"
                    + $"{(searched > 0 ? $", and nothing on the first {searched.Counted("host")}" : "")}.";
            }

            if (items.Any(item.Covers))
            {
                return null;
            }

            searched++;
        }

        return $"{quoted} matches nothing that these hosts report.";
    }

    // What the key of an alert could be: a series, the path of an element, or a value that a condition's own key picks.
    private async Task<HashSet<string>?> ItemsOfAsync(MonitoredHost host)
    {
        if (_itemsByHost.TryGetValue(host.Id, out var items) || _itemsByHost.Count == HostsPerRequest)
        {
            return items;
        }

        items = [.. (await series.LabelsAsync(host.Id)).Select(each => each.Name)];
        try
        {
            foreach (var report in host.Sources.Select(source => hosts.ReadReport(host, source)).OfType<Report>())
            {
                var root = new TimeLimitedNavigator(report.CreateQueryNavigator(), config.Get<LimitSettings>());
                items.UnionWith(Select(root, "/*/*//@*").Concat(Select(root, "//text()")).Select(node => node.Value.Trim()));
                items.UnionWith(Select(root, "/*/descendant::*").Take(ElementsPerReport).Select(NodeIdentity.PathOf));
            }
        }
        catch (TimeoutException)
        {
            // What was found until then will do.
        }

        return _itemsByHost[host.Id] = items;
    }
}
