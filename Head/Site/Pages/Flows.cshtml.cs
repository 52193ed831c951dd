using Argus.Head.Charts.Graphs;
using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Model;
using Argus.Head.Site.Api;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read)]
internal sealed class FlowsModel(
    FlowReader reader, TopFlows top, InterfaceUses interfaces, Conversations conversations, FlowRecords records)
    : SitePage
{
    /// <summary>The form's field for the ranked column and the threshold that it was shown with.</summary>
    public const string Earlier = "was";

    private const int PageSize = 50;
    private const int MaxRows = int.MaxValue - PageSize;

    public FlowRequest Query { get; private set; } = null!;

    public ExplorerLinks Links => new(Query, Request.Parameters);

    public bool HasStore { get; private set; } = true;

    /// <summary>Null if the query was refused.</summary>
    public IFlowTable? Table { get; private set; }

    /// <summary>The labels that a ranking can be grouped by.</summary>
    public IReadOnlyList<KeyColumn> Labels { get; private set; } = [];

    public string? DroppedThreshold { get; private set; }

    protected override Task LoadAsync()
    {
        DropThresholdOfOtherColumn();
        var (query, cancellation) = (Request.Parameters, HttpContext.RequestAborted);
        var view = query.Choice<FlowView>("view") ?? FlowView.Top;
        Query = new(view, TimeRange.Of(query, Now), FlowFilter.Everything);
        return TryAsync(async () =>
        {
            // The grouping is read first, so that the form keeps it when the filter is refused.
            Query = Query.Grouped(query);
            Query = HttpContext.FlowRequestOf(view).Grouped(query);
            HasStore = await reader.HasStoreAsync(cancellation);
            Labels = view == FlowView.Top ? await top.LabelsAsync(Query, cancellation) : [];
            Table = view switch
            {
                FlowView.Interfaces => await interfaces.ReadAsync(Query, cancellation),
                FlowView.Conversations =>
                    await ReadPageAsync(offset => conversations.ReadAsync(Query, query, offset, PageSize, cancellation)),
                FlowView.Records => await ReadPageAsync(offset => records.ReadAsync(Query, offset, PageSize, cancellation)),
                _ => await top.RankAsync(Query, Cutoff.Read(query), cancellation),
            };
        });
    }

    // No row has as many flows or packets as a threshold in bytes asks for.
    private void DropThresholdOfOtherColumn()
    {
        var query = Request.Parameters;
        var (threshold, value) = (query.Text("threshold"), query.Text("value")?.ToLowerInvariant());
        var column = query.Text(Earlier)?.Split(' ', 2) is [var ranked, var typed] && typed == threshold ? ranked : value;
        column = threshold?.TrimEnd() is [.., 'B'] ? FlowValue.Bytes.Word() : column;
        if (threshold is not null && value is not null && column != value)
        {
            DroppedThreshold = $"The threshold {threshold.Shortened(40)} was for {column!.Shortened(40)}, so it is left out.";
        }

        string[] dropped = DroppedThreshold is null ? [Earlier] : [Earlier, "threshold"];
        Request.QueryString = QueryString.Create(Request.Query.ExceptBy(dropped, each => each.Key));
    }

    // The number of rows is known only once a page is read. If that page was beyond the end, the last is read instead.
    private async Task<T> ReadPageAsync<T>(Func<int, Task<T>> read)
        where T : IPagedFlowTable
    {
        var requested = Paging.Of(Request, PageSize, MaxRows);
        var table = await read(requested.Skipped);
        Paging = Paging.Of(Request, PageSize, (int)Math.Min(table.Total, MaxRows)) with { Anchor = "answer" };
        return Paging.Number == requested.Number ? table : await read(Paging.Skipped);
    }
}
