using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>The servers of one store. The Head speaks to each, since cluster-wide statements would need ZooKeeper.</summary>
internal sealed class Shards(ClickHouseSettings settings) : IDisposable
{
    public ClickHouseSettings Settings => settings;

    public ClickHouseDialect Sql { get; } = new(settings);

    public IReadOnlyList<ClickHouseServer> All { get; } = [.. settings.Urls.Select(url => new ClickHouseServer(url, settings))];

    /// <summary>The server that keeps a batch, or the roll-ups of a day.</summary>
    public ClickHouseServer For(ulong key) => All[(int)(key % (ulong)All.Count)];

    public Task DropDayAsync(ClickHouseServer server, Table table, long day, Call call) =>
        server.RunAsync($"ALTER TABLE {Sql.Local(table)} DROP PARTITION {day}", call);

    public async Task DropDayAsync(Table table, long day, Call call)
    {
        foreach (var server in All)
        {
            await DropDayAsync(server, table, day, call);
        }
    }

    /// <summary>Null if the server has no such value.</summary>
    public async Task<long?> ReadStateAsync(ClickHouseServer server, string name, Call call) => await server.QueryAsync(
        Sql.Select([("value", SqlType.Int64)],
            $"FROM {Sql.Local(Tables.State)} WHERE name = {Sql.Literal(name)} ORDER BY value DESC LIMIT 1"),
        call)
        is [[long value]] ? value : null;

    public Task RaiseStateAsync(ClickHouseServer server, string name, long value, Call call) =>
        server.RunAsync(
            $"INSERT INTO {Sql.Local(Tables.State)} (name, value) SELECT {Sql.Literal(name)}, {Sql.Literal(value)}", call);

    /// <summary>The days that each table has, with their bytes on all servers.</summary>
    public async Task<List<(string Table, long Day, long Bytes)>> DaysAsync(Call call)
    {
        var query = Sql.Select(
            [("table", SqlType.Text), ("toInt64OrZero(partition)", SqlType.Int64), ("sum(bytes_on_disk)", SqlType.Int64)],
            $"FROM system.parts WHERE active AND database = {Sql.Literal(settings.Database)} "
            + $"AND table IN ({SqlText.List(Tables.All.Select(table => $"'{table.Name}'"))}) GROUP BY table, partition");
        var rows = await Task.WhenAll(All.Select(server => server.QueryAsync(query, call)));
        return [.. rows.SelectMany(each => each)
            .GroupBy(row => (Table: (string)row[0], Day: (long)row[1]), row => (long)row[2])
            .Select(parts => (parts.Key.Table, parts.Key.Day, parts.Sum()))
            .OrderBy(each => each.Day)];
    }

    public void Dispose()
    {
        foreach (var server in All)
        {
            server.Dispose();
        }
    }
}
