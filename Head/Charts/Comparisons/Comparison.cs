using System.Xml.Linq;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Charts.Comparisons;

internal enum RankBy
{
    Average,
    Last,
    Max,
    P95,
}

internal enum RankOrder
{
    Top,
    Bottom,
}

internal enum ComparisonView
{
    Overlaid,
    Ranked,
}

/// <summary>One series across hosts, or all that fit a pattern. A URL and a dashboard spell it with the same words.</summary>
internal sealed record Comparison(string Datasource, HostSelection Hosts, RankBy By, RankOrder Order, ComparisonView View)
{
    /// <summary>As many lines as have colours of their own.</summary>
    public const int Lines = 8;

    /// <summary>How <see cref="Unit"/> names the series that have none.</summary>
    public const string NoUnit = "none";

    /// <summary>Only series in this unit are ranked. Without it, a pattern takes the unit that most of its series have.</summary>
    public string? Unit { get; init; }

    /// <summary>Without those that have their default.</summary>
    public (string Name, string? Value)[] Parameters =>
    [
        ("datasource", Datasource),
        ("hosts", Hosts.Selector?.Text),
        ("unit", Unit),
        ("by", By == RankBy.Average ? null : By.Word()),
        ("order", Order == RankOrder.Top ? null : Order.Word()),
        ("view", View == ComparisonView.Overlaid ? null : View.Word()),
    ];

    public static Comparison Read(QueryValues query, HostFilter visible) => new(
        query.RequiredText("datasource"),
        HostSelection.Read(query, visible),
        query.Choice<RankBy>("by") ?? RankBy.Average,
        query.Choice<RankOrder>("order") ?? RankOrder.Top,
        query.Choice<ComparisonView>("view") ?? ComparisonView.Overlaid)
    {
        Unit = query.Text("unit"),
    };

    public static Comparison Read(ConfigElement element) => new(
        element.Required("datasource")?.Text ?? "",
        new(HostSelector.Read(element.Child("hosts"))),
        element.Child("by")?.AsChoice<RankBy>() ?? RankBy.Average,
        element.Child("order")?.AsChoice<RankOrder>() ?? RankOrder.Top,
        element.Child("view")?.AsChoice<ComparisonView>() ?? ComparisonView.Overlaid)
    {
        Unit = element.Child("unit")?.Text.NullIfEmpty(),
    };

    public static string Label(RankBy by) => by switch
    {
        RankBy.Last => "Last",
        RankBy.Average => "Average",
        RankBy.Max => "Max",
        _ => "95th percentile",
    };

    /// <summary>Its page, relative to the Head's base address.</summary>
    public string Path(string? from, string? to) => "compare" + QueryValues.Encode([.. Parameters, ("from", from), ("to", to)]);

    public XElement ToXml() => new("compare", Parameters.Select(each => ConfigSnippet.Optional(each.Name, each.Value)));
}
