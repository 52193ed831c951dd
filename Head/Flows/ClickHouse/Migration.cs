using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Adds the tables and columns that a server lacks. It may be cut short anywhere, and run again.</summary>
internal sealed class Migration(Shards shards, Call call)
{
    private const string VersionName = "version";

    private ClickHouseDialect Sql => shards.Sql;

    private string InDatabase => $"WHERE database = {Sql.Literal(shards.Settings.Database)}";

    public async Task RunAsync()
    {
        // Every server is looked at before any is changed.
        var found = await Task.WhenAll(shards.All.Select(InspectAsync));
        await Task.WhenAll(shards.All.Zip(found, MigrateAsync));
    }

    private async Task<Found> InspectAsync(ClickHouseServer server)
    {
        var columns = (await server.QueryAsync(
            Sql.Select([("table", SqlType.Text), ("name", SqlType.Text)], $"FROM system.columns {InDatabase}"), call))
            .ToLookup(row => (string)row[0], row => (string)row[1]);
        var version = columns.Contains(Tables.State.Name) ? await shards.ReadStateAsync(server, VersionName, call) : null;
        return version > Tables.Version
            ? throw new FlowStoreException(
                $"the database '{shards.Settings.Database}' at {server.Url} has schema version {version} from a newer Argus, "
                + $"and this one knows {Tables.Version}; upgrade the Head")
            : new(columns, version);
    }

    private async Task MigrateAsync(ClickHouseServer server, Found found)
    {
        // An admin may have made the database for a user who cannot.
        var database = Sql.Select(
            [("name", SqlType.Text)], $"FROM system.databases WHERE name = {Sql.Literal(shards.Settings.Database)}");
        if (found.Columns.Count == 0 && await server.QueryAsync(database, call) is [])
        {
            await server.RunAsync($"CREATE DATABASE IF NOT EXISTS `{shards.Settings.Database}`", call);
        }

        await CreateAsync(server, [.. Tables.All.Where(table => !found.Columns.Contains(table.Name))]);

        // Before any table changes, so that an older Head refuses a migration that was cut short.
        if (found.Version != Tables.Version)
        {
            await shards.RaiseStateAsync(server, VersionName, Tables.Version, call);
        }

        foreach (var table in Tables.All.Where(table => found.Columns.Contains(table.Name)))
        {
            foreach (var column in table.Columns.ExceptBy(found.Columns[table.Name], column => column.Name))
            {
                await server.RunAsync(
                    $"ALTER TABLE {Sql.Local(table)} ADD COLUMN {Declared(column)}{ForOlderRows(table, column.Name)}", call);
            }
        }

        if (shards.Settings.Cluster is { } cluster)
        {
            await DistributeAsync(server, cluster, found);
        }
    }

    private async Task CreateAsync(ClickHouseServer server, Table[] missing)
    {
        var canSync = missing.Length > 0 && await server.QueryAsync(
            Sql.Select([("name", SqlType.Text)], "FROM system.merge_tree_settings WHERE name = 'fsync_after_insert'"),
            call) is [_];
        foreach (var table in missing)
        {
            // Each new batch is looked up in every part of its table, at the cost of one granule each.
            await server.RunAsync(
                $"CREATE TABLE IF NOT EXISTS {Sql.Local(table)} ({SqlText.List(table.Columns.Select(Declared))}) ENGINE = "
                + $"MergeTree {table.Layout} "
                + $"SETTINGS index_granularity = {(table == Tables.Batches ? 256 : 8192)}"
                + (canSync ? ", fsync_after_insert = 1, fsync_part_directory = 1" : ""),
                call);
        }
    }

    /// <summary>Nothing is inserted through a Distributed table, so one that is out of date can be made anew.</summary>
    private async Task DistributeAsync(ClickHouseServer server, string cluster, Found found)
    {
        var engines = (await server.QueryAsync(
            Sql.Select([("name", SqlType.Text), ("engine_full", SqlType.Text)], $"FROM system.tables {InDatabase}"), call))
            .ToDictionary(row => (string)row[0], row => (string)row[1]);
        foreach (var table in Tables.All.Where(table => table.IsDistributed))
        {
            var engine = $"Distributed('{cluster}', '{shards.Settings.Database}', '{table.Name}')";
            var present = engines.GetValueOrDefault(table.DistributedName);
            if (present == engine && table.Columns.All(column => found.Columns[table.DistributedName].Contains(column.Name)))
            {
                continue;
            }

            if (present?.StartsWith("Distributed(", StringComparison.Ordinal) == true)
            {
                await server.RunAsync($"DROP TABLE {Sql.Everywhere(table)}", call);
            }

            await server.RunAsync($"CREATE TABLE {Sql.Everywhere(table)} AS {Sql.Local(table)} ENGINE = {engine}", call);
        }
    }

    /// <summary>ClickHouse works out a default as it reads the parts that lack the column.</summary>
    private string ForOlderRows(Table table, string name) =>
        table == Tables.Records && RecordColumns.IsSinceVersion2(name)
            ? $" DEFAULT {FormerElements.ValueOf(Sql, RecordColumns.All.Single(column => column.Name == name))}"
            : "";

    private static string Declared((string Name, SqlType Type) column) =>
        $"{column.Name} {ClickHouseDialect.NameOf(column.Type)}";

    private sealed record Found(ILookup<string, string> Columns, long? Version);
}
