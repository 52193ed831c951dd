using System.Globalization;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Charts.Graphs;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Platform.Text;
using Argus.Head.Platform.Web;

namespace Argus.Head.Flows.Exploring;

/// <summary>The ways on from one view of the explorer. Paths are relative to the Head's base address.</summary>
internal sealed class ExplorerLinks(FlowRequest question, QueryValues query)
{
    public const int MostDownloaded = 100_000;

    private static readonly FlowField[] Deeper =
        [FlowField.Source, FlowField.Destination, FlowField.DestinationPort, FlowField.SourcePort];
    private static readonly string[] OfAnAnswer =
        ["filter", "value", "order", "limit", "threshold", "percent", "window", "state"];

    public static string Path(FlowView view, params (string Name, string? Value)[] parameters) =>
        "flows" + QueryValues.Encode([("view", view == FlowView.Top ? null : view.Word()), .. parameters]);

    /// <summary>Another view of the same flows, or of those that also pass <paramref name="term"/>.</summary>
    public string To(FlowView view, string? term = null, string? by = null) => Path(
        view,
        ("filter", Narrowed(term)),
        ("by", by),
        ("value", view == question.View ? query.Text("value") : null),
        ("from", query.Text("from")),
        ("to", query.Text("to")));

    /// <summary>
    /// Narrows to a ranking's row, and ranks by what that leaves open. Once nothing is, only the records remain.
    /// </summary>
    public string Into(string term)
    {
        var settled = Settled(question.Filter)
            .Concat(question.Keys.Where(key => key == new FlowKey(key.Field)).Select(key => key.Field));
        var open = Deeper.Except(settled).OrderBy(field => !question.Keys.Any(key => key.Field == field)).ToList();
        return question.View == FlowView.Denied ? To(FlowView.Denied, term)
            : open is [var next, ..] ? To(FlowView.Top, term, KeyColumn.Of(next).Word) : Records(term);
    }

    public string Records(string term) =>
        To(FlowView.Records, question.View == FlowView.Denied
            ? $"{term} and {FilterText.Of(new(FlowField.Event), (ulong)FirewallEvent.Denied)}"
            : term);

    /// <summary>Both directions, whatever the filter was, and only while it lasted.</summary>
    public static string RecordsOf(ConversationJson talk) =>
        Path(FlowView.Records, ("filter", talk.Filter), ("from", $"{Seconds(talk.Start)}"), ("to", $"{Seconds(talk.End) + 1}"));

    /// <summary>The top talkers among those that pass <paramref name="term"/>, at another time.</summary>
    public string During(string term, DateTimeOffset from, DateTimeOffset to) =>
        Path(FlowView.Top, ("filter", Narrowed(term)), ("by", "src,dst"), ("from", $"{from.ToUnixTimeSeconds()}"),
            ("to", $"{to.ToUnixTimeSeconds()}"));

    /// <summary>The query that gives what the page shows, at fixed times.</summary>
    public string Download(int? limit = null) => QueryValues.Encode(
    [
        ("by", question.View is FlowView.Top or FlowView.Denied ? KeysOf(question) : null),
        .. OfAnAnswer.Select(name => (name, name == "limit" && limit is not null ? $"{limit}" : query.Text(name))),
        ("from", $"{question.Range.From}"),
        ("to", $"{question.Range.To}"),
    ]);

    public (GraphLink Link, string Title) Graph()
    {
        // All the keys of a denial would not fit a legend.
        var drawn = question.View == FlowView.Denied ? question with { By = [question.By[0]] } : question;
        (string, string?)[] subject = [("view", question.View.Word()), ("filter", query.Text("filter")), ("by", KeysOf(drawn)),
            ("value", query.Text("value"))];
        var page = Path(question.View, [("by", KeysOf(question)), .. OfAnAnswer.Select(name => (name, query.Text(name)))]);
        return (GraphLink.In("flows/", FlowTimelines.Size, subject) with { Page = page }, FlowTimelines.TitleOf(drawn));
    }

    private static string KeysOf(FlowRequest asked) => string.Join(',', asked.By.Select(column => column.Word));

    private static long Seconds(string time) => DateTimeOffset.Parse(time, CultureInfo.InvariantCulture).ToUnixTimeSeconds();

    private static IEnumerable<FlowField> Settled(FlowFilter filter) => filter switch
    {
        FlowFilter.AllOf all => all.Parts.SelectMany(Settled),
        FlowFilter.AddressRange range when range.First == range.Last => [range.Field],
        FlowFilter.NumberRange range when range.Least == range.Most => [range.Field],
        _ => [],
    };

    // A term that the filter already has is not added again.
    private string? Narrowed(string? term) => query.Text("filter") is var filter
        && (term is null
            || (question.Filter is not FlowFilter.AnyOf
                && $" and {filter} and ".Contains($" and {term} and ", StringComparison.Ordinal)))
        ? filter
        : FilterText.Narrow(filter, term);
}
