using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Tests.Flows.Stores;

/// <param name="Oldest">Unix milliseconds; null if there is no record.</param>
internal sealed record StoreExtent(long Records, long? Oldest, long? Newest);

internal static class StoreQueries
{
    public static Task<TopAnswer> TopAsync(this IFlowStore store, TopQuery query, CancellationToken cancellation) =>
        store.QueryAsync(session => session.TopAsync(query), cancellation);

    public static Task<TimelineAnswer> TimelineAsync(
        this IFlowStore store, TimelineQuery query, CancellationToken cancellation) =>
        store.QueryAsync(session => session.TimelineAsync(query), cancellation);

    public static Task<RecordsAnswer> RecordsAsync(this IFlowStore store, RecordsQuery query, CancellationToken cancellation) =>
        store.QueryAsync(session => session.RecordsAsync(query), cancellation);

    public static Task<ConversationsAnswer> ConversationsAsync(
        this IFlowStore store, ConversationsQuery query, CancellationToken cancellation) =>
        store.QueryAsync(session => session.ConversationsAsync(query), cancellation);

    public static async Task<StoreExtent> ExtentAsync(this IFlowStore store, CancellationToken cancellation)
    {
        string[] columns = ["count(*)", "coalesce(min(end_ms), 0)", "coalesce(max(end_ms), 0)"];
        var rows = await store.QueryAsync(
            session => session.QueryAsync(
                session.Dialect.Select(columns.Select(column => (column, SqlType.Int64)), $"FROM {session.Dialect.Records}")),
            cancellation);
        return rows is [[long count and > 0, long oldest, long newest]] ? new(count, oldest, newest) : new(0, null, null);
    }
}
