using System.Xml.Linq;
using Argus.Head.Charts.Comparisons;

namespace Argus.Head.Charts.Dashboards;

/// <summary>The <c>dashboards</c> section. Hosts and series are not looked up here, since they come and go.</summary>
internal sealed record DashboardSettings(IReadOnlyList<Dashboard> All)
{
    private const int MaxNameLength = 200;
    private const int MaxRanked = 100;

    /// <summary>The elements that are a dashboard's panels.</summary>
    public static IReadOnlyList<string> PanelNames { get; } = ["heading", "graph", "compare", "flows"];

    public static DashboardSettings Read(ConfigElement root)
    {
        var limits = LimitSettings.Read(root);
        Dictionary<string, int> lines = new(StringComparer.OrdinalIgnoreCase);
        List<Dashboard> all = [];
        foreach (var element in root.Child("dashboards")?.Children("dashboard") ?? [])
        {
            var named = element.Required("name");
            var name = named?.Text.OneLine() ?? "";
            if (name.IsLongerThan(MaxNameLength))
            {
                named!.Expected<string>($"at most {MaxNameLength} characters");
            }
            else if (named is not null && !lines.TryAdd(name, named.Line))
            {
                named.Error($"there is already a <dashboard> named '{name}', on line {lines[name]}");
            }

            var description = element.Child("description")?.Text.NullIfEmpty();
            all.Add(new(name, description, PanelRange.ReadLength(element.Child("range")), ReadPanels(element, limits)));
        }

        return new(all);
    }

    /// <summary>The first that has one of these names.</summary>
    /// <exception cref="RequestException">There is none.</exception>
    public Dashboard Named(string[] names) =>
        All.FirstOrDefault(each => names.Contains(each.Name, StringComparer.OrdinalIgnoreCase))
        ?? throw RequestException.NotFound($"The configuration has no dashboard named '{names[0].Shortened(MaxNameLength)}'.");

    private static List<Panel> ReadPanels(ConfigElement dashboard, LimitSettings limits) =>
    [
        .. PanelNames.SelectMany(dashboard.Children)
            .OrderBy(element => element.Xml, XNode.DocumentOrderComparer)
            .Select(
                element => element.Name == "heading" ? ReadHeading(element) : ReadChart(element, limits[Limit.SeriesPerGraph])),
    ];

    private static HeadingPanel ReadHeading(ConfigElement element) =>
        new() { Title = element.Text.NullIfEmpty() ?? element.Expected<string>("some text") };

    private static Panel ReadChart(ConfigElement element, int mostLines)
    {
        Panel panel = element.Name switch
        {
            "graph" => ReadGraph(element, mostLines),
            "compare" => ReadCompare(element, mostLines),
            _ => new FlowsPanel(QueryValues.Of([.. FlowsPanel.Names.Select(name => (name, element.Child(name)?.Text))])),
        };
        return panel with
        {
            Title = element.Child("title")?.Text.NullIfEmpty(),
            IsWide = element.Child("wide")?.AsBoolean() ?? false,
            Range = PanelRange.Read(element),
        };
    }

    private static GraphPanel ReadGraph(ConfigElement element, int mostLines)
    {
        var graph = element.Child("name")?.Text.NullIfEmpty();
        List<string> series = [.. element.Children("datasource")
            .Select(each => each.Text.NullIfEmpty() ?? each.Expected<string>("a series' name")).OfType<string>().Distinct()];
        if (graph is null == (series.Count == 0))
        {
            element.Error("<graph> needs either <name>, for one of the host's graphs, or any number of <datasource>");
        }
        else if (series.Count > mostLines)
        {
            element.Error($"<graph> has {series.Count} data sources, but the limit {Limit.SeriesPerGraph.Name} is {mostLines}");
        }

        return new(element.Required("host")?.Text ?? "", graph, series);
    }

    private static ComparePanel ReadCompare(ConfigElement element, int mostLines)
    {
        var comparison = Comparison.Read(element);
        return new(
            comparison, element.Child("limit")?.AsInteger(1, comparison.View == ComparisonView.Ranked ? MaxRanked : mostLines)
                ?? Comparison.Lines);
    }
}
