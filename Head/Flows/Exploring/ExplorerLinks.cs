using Argus.Eye.Contracts.Flows;
using Argus.Head.Charts.Graphs;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>The links from one view of the explorer. Paths are relative to the Head's base address.</summary>
internal sealed class ExplorerLinks(FlowRequest request, QueryValues query)
{
    public const int MostDownloaded = 100_000;

    private static readonly FlowField[] DrillDownFields =
        [FlowField.Source, FlowField.Destination, FlowField.DestinationPort, FlowField.SourcePort];
    private static readonly string[] ResultParameters =
        ["filter", "value", "order", "limit", "threshold", "percent", "window", "state"];

    public static string Path(FlowView view, params (string Name, string? Value)[] parameters) =>
        "flows" + QueryValues.Encode([("view", view == FlowView.Top ? null : view.Word()), .. parameters]);

    /// <summary>Another view of the same flows, or of those that also pass <paramref name="term"/>.</summary>
    public string To(FlowView view, string? term = null, string? by = null) => Path(
        view,
        ("filter", Narrowed(term)),
        ("by", by),
        ("value", view == request.View ? query.Text("value") : null),
        ("from", query.Text("from")),
        ("to", query.Text("to")));

    /// <summary>The same flows, ranked by another key.</summary>
    public string By(KeyColumn column) => To(FlowView.Top, by: column.Word);

    /// <summary>The records that also have this value.</summary>
    public string Records(KeyColumn column, string value) => To(FlowView.Records, FilterText.Of(column.Key, value));

    /// <summary>Narrows to a ranking's row, and ranks by what that leaves open, or else lists the records.</summary>
    public string Into(string term)
    {
        var settled = Settled(request.Filter)
            .Concat(request.Keys.Where(key => key == new FlowKey(key.Field)).Select(key => key.Field));
        var open = DrillDownFields.Except(settled).OrderBy(field => !request.Keys.Any(key => key.Field == field)).ToList();
        return (request.View, open) switch
        {
            (FlowView.Denied, _) => To(FlowView.Denied, term),
            (_, [var next, ..]) => To(FlowView.Top, term, KeyColumn.Of(next).Word),
            _ => Records(term),
        };
    }

    public string Records(string term) =>
        To(FlowView.Records, request.View == FlowView.Denied
            ? $"{term} and {FilterText.Of(new(FlowField.Event), (ulong)FirewallEvent.Denied)}"
            : term);

    /// <summary>Both directions, whatever the filter was, and only while it lasted.</summary>
    public static string RecordsOf(ConversationJson conversation) => Path(
        FlowView.Records, ("filter", conversation.Filter),
        ("from", $"{Seconds(conversation.Start)}"), ("to", $"{Seconds(conversation.End) + 1}"));

    /// <summary>The top talkers among those that pass <paramref name="term"/>, at another time.</summary>
    public string During(string term, DateTimeOffset from, DateTimeOffset to) =>
        Path(FlowView.Top, ("filter", Narrowed(term)), ("by", "src,dst"), ("from", $"{from.ToUnixTimeSeconds()}"),
            ("to", $"{to.ToUnixTimeSeconds()}"));

    /// <summary>The query that gives what the page shows, at fixed times.</summary>
    public string Download(int? limit = null) => QueryValues.Encode(
    [
        ("by", request.View is FlowView.Top or FlowView.Denied ? KeysOf(request) : null),
        .. ResultParameters.Select(name => (name, name == "limit" && limit is not null ? $"{limit}" : query.Text(name))),
        ("from", $"{request.Range.From}"),
        ("to", $"{request.Range.To}"),
    ]);

    public (GraphLink Link, string Title) Graph()
    {
        // All the keys of a denial would not fit a legend.
        var drawn = request.View == FlowView.Denied ? request with { By = [request.By[0]] } : request;
        (string, string?)[] subject = [("view", request.View.Word()), ("filter", query.Text("filter")), ("by", KeysOf(drawn)),
            ("value", query.Text("value"))];
        var page = Path(request.View, [("by", KeysOf(request)), .. ResultParameters.Select(name => (name, query.Text(name)))]);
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
    private string? Narrowed(string? term)
    {
        var filter = query.Text("filter");
        var hasTerm = request.Filter is not FlowFilter.AnyOf
            && $" and {filter} and ".Contains($" and {term} and ", StringComparison.Ordinal);
        return term is null || hasTerm ? filter : FilterText.Narrow(filter, term);
    }
}
