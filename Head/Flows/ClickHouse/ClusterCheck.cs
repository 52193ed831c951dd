using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Checks that queries read exactly the servers that batches go to, or answers would be wrong with no error.</summary>
internal static class ClusterCheck
{
    private const string Mark = "server";

    /// <summary>Needs no table.</summary>
    public static async Task CheckShapeAsync(Shards shards, string cluster, Call call)
    {
        var query = shards.Sql.Select(
            [("shard_num", SqlType.UInt64)], $"FROM system.clusters WHERE cluster = {shards.Sql.Literal(cluster)}");
        foreach (var server in shards.All)
        {
            var members = await server.QueryAsync(query, call);
            var fault = members.Count switch
            {
                0 => "is not in its <remote_servers>",
                var count when members.DistinctBy(row => row[0]).Count() < count =>
                    "has replicas, and Argus needs one server for each shard",
                var count when count != shards.All.Count =>
                    $"has {count} shards, so <clickhouse> needs as many <url> elements, one for each",
                _ => null,
            };
            if (fault is not null)
            {
                throw new FlowStoreException($"the cluster '{cluster}' of ClickHouse at {server.Url} {fault}");
            }
        }
    }

    /// <summary>
    /// Host names say little behind a proxy or in a container. So each server gets a random mark, and must see each mark once.
    /// </summary>
    public static async Task CheckMembersAsync(Shards shards, string cluster, Call call)
    {
        List<long> marks = [];
        foreach (var server in shards.All)
        {
            var mark = await shards.ReadStateAsync(server, Mark, call);
            marks.Add(mark ?? Random.Shared.NextInt64());
            if (mark is null)
            {
                await shards.RaiseStateAsync(server, Mark, marks[^1], call);
            }
        }

        var query = shards.Sql.Select(
            [("value", SqlType.Int64)], $"FROM {shards.Sql.Everywhere(Tables.State)} WHERE name = '{Mark}'");
        foreach (var server in shards.All)
        {
            var seen = (await server.QueryAsync(query, call)).Select(row => (long)row[0]).ToList();
            if (marks.Distinct().Count() < marks.Count || marks.Any(mark => seen.Count(mark.Equals) != 1))
            {
                throw new FlowStoreException(
                    $"the <url> elements are not the shards of the cluster '{cluster}' as {server.Url} has it, each once");
            }
        }
    }
}
