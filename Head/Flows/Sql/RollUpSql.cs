using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

/// <summary>
/// Sums of one-way flows, from the start of the hour in which they began to the end of the hour in which they ended. An hour's
/// heaviest rows keep their details. The rest keep only their route, so a port scan cannot make an hour larger.
/// </summary>
internal static class RollUpSql
{
    public const long Hour = 3_600_000;
    public const int DetailedRowsAnHour = 10_000;

    /// <summary>Stands for the higher of a flow's ports if that is above 1023.</summary>
    public const ulong ClientPort = ushort.MaxValue;

    /// <summary>Bytes added to each flow's weight, so that many denials without counters can outweigh a small transfer.</summary>
    private const int FlowWeight = 64;

    private static readonly FlowField[] Route =
    [
        FlowField.Exporter, FlowField.InInterface, FlowField.OutInterface, FlowField.Protocol, FlowField.Event,
        FlowField.Collector,
    ];

    private static readonly FlowField[] Details =
    [
        FlowField.Source, FlowField.Destination, FlowField.SourcePort, FlowField.DestinationPort, FlowField.SourceAs,
        FlowField.DestinationAs, FlowField.SourceCountry, FlowField.DestinationCountry, FlowField.Application,
        FlowField.ServerName, FlowField.Labels,
    ];

    /// <summary>The table of roll-ups, in the order in which <see cref="RowsAsync"/> gives them.</summary>
    public static IReadOnlyList<(string Name, SqlType Type)> Columns(ISqlDialect sql) =>
    [
        .. KeyNames(sql).Select(name => (name, name == "is_rest" ? SqlType.UInt8 : RecordColumns.TypeOf(name))),
        ("total_bytes", SqlType.UInt64), ("total_packets", SqlType.UInt64), ("total_flows", SqlType.UInt64),
    ];

    public static bool Keeps(FlowField field) => Route.Contains(field) || IsDetail(field);

    public static bool IsDetail(FlowField field) => Details.Contains(field);

    /// <summary>The roll-ups that have the true value of a field.</summary>
    public static string Knows(SqlView view, FlowField field) => field switch
    {
        FlowField.SourcePort or FlowField.DestinationPort => $"is_rest = 0 AND {view.Column(field)} != {ClientPort}",
        _ => IsDetail(field) ? "is_rest = 0" : Always,
    };

    /// <summary>A SELECT of an hour's new roll-ups: its stored ones, and the records that ended in a span within it.</summary>
    /// <param name="to">Excluded.</param>
    public static async Task<string> RowsAsync(ISqlSession session, long from, long to)
    {
        var sql = session.Dialect;
        var last = (from / Hour * Hour) + Hour - 1;
        var (names, zero) = (KeyNames(sql), sql.Literal(0L));

        GroupPart OfRecords(FlowSide side)
        {
            var view = new SqlView(sql, side, asked: SqlView.Interfaces);
            var kind = sql.Cast(view.TwinMarks, SqlType.UInt8);
            var (source, destination) = (view.Column(FlowField.SourcePort), view.Column(FlowField.DestinationPort));
            IEnumerable<string> Kept(FlowField field) => field switch
            {
                FlowField.SourcePort => [If($"{source} > 1023 AND {source} > {destination}", sql.Literal(ClientPort), source)],
                FlowField.DestinationPort =>
                    [If($"{destination} > 1023 AND {destination} > {source}", sql.Literal(ClientPort), destination)],
                _ => view.Columns(field),
            };
            var start = $"{sql.Quotient($"greatest(least(start_ms, end_ms), {zero})", sql.Literal(Hour))} * {sql.Literal(Hour)}";
            return new(
                view.Table,
                All(sql.EndsIn(from, to), view.Rows),
                [start, sql.Literal(last), .. Route.Concat(Details).SelectMany(Kept), kind],
                [view.Bytes, view.Packets, view.Flows]);
        }

        var stored = new GroupPart(
            sql.RollUps, $"end_ms = {sql.Literal(last)}", names, ["total_bytes", "total_packets", "total_flows"]);
        var groups = Grouping.Of([OfRecords(FlowSide.Forward), OfRecords(FlowSide.Reverse), stored], sql.Sum);
        var keys = Names("k", names.Length);
        var weight = $"({sql.Quotient("m0", $"{FlowWeight}")} + m2)";
        var heaviestLeftOut = await session.QueryAsync(
            sql.Select([(weight, SqlType.UInt64)],
                $"FROM ({groups}) WHERE {keys[^1]} = 0 ORDER BY r0 DESC LIMIT 1 OFFSET {DetailedRowsAnHour}"));
        var isDetailed = All($"{keys[^1]} = 0", heaviestLeftOut is [[ulong bound]] ? $"{weight} > {sql.Literal(bound)}" : Always);

        var firstDetail = 2 + Route.SelectMany(new SqlView(sql, FlowSide.Forward).Columns).Count();
        var kept = Columns(sql).Take(keys.Length).Select((column, index) =>
        {
            var value = column switch
            {
                _ when index < firstDetail => keys[index],
                { Name: "is_rest" } => If(isDetailed, "0", $"greatest({keys[^1]}, 1)"),
                _ => If(isDetailed, keys[index], column.Type == SqlType.Text ? "''" : "0"),
            };
            return column.Type == SqlType.Text ? value : sql.Cast(value, column.Type);
        });
        return $"SELECT {List([.. Named("u", kept), .. Named("v", Names("m", 3).Select(sql.Sum))])} FROM "
            + $"({groups}){GroupBy(Names("u", keys.Length))}";
    }

    private static string[] KeyNames(ISqlDialect sql) =>
    [
        "start_ms", "end_ms", .. Route.Concat(Details).SelectMany(field => NamesOf(new(sql, FlowSide.Forward), field)), "is_rest",
    ];

    private static string[] NamesOf(SqlView view, FlowField field) =>
        field is FlowField.SourcePort or FlowField.DestinationPort ? [view.StoredPort(field)] : view.Columns(field);
}
