using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

/// <summary><see cref="Ports.Normalize"/> in SQL. Eyes of 0.1.0 send ports as exported, and stores hold them so.</summary>
internal static class PortsSql
{
    public static string MayHavePorts { get; } = ProtocolIs(Ports.MayBePartOf);

    public static string HasPorts { get; } = ProtocolIs(Ports.ArePartOf);

    public static string Port(string column) => If(MayHavePorts, column, "0");

    public static string IcmpType(ISqlDialect sql) => OfIcmp(sql, sql.Quotient(TypeAndCode(sql), "256"));

    public static string IcmpCode(ISqlDialect sql) => OfIcmp(sql, $"{TypeAndCode(sql)} % 256");

    private static string ProtocolIs(Func<byte, bool> isWanted) =>
        $"protocol IN ({string.Join(", ", Enumerable.Sequence<byte>(0, 255, 1).Where(isWanted))})";

    private static string OfIcmp(ISqlDialect sql, string value) =>
        sql.Cast(If($"protocol IN ({Ports.Icmp}, {Ports.IcmpV6})", value, $"{FieldValues.NoIcmp}"), SqlType.UInt16);

    private static string TypeAndCode(ISqlDialect sql)
    {
        var source = sql.Cast(If("event = 0", "src_port", "0"), SqlType.UInt32);
        var destination = sql.Cast("dst_port", SqlType.UInt32);
        return "(CASE WHEN icmp != 0 THEN icmp"
            + $" WHEN {source} > 0 AND {source} < 256 AND dst_port <= {Ports.HighestIcmpCode} THEN {source} * 256 + {destination}"
            + $" WHEN dst_port = 0 THEN {source} WHEN dst_port < 256 THEN {destination} * 256 ELSE {destination} END)";
    }
}
