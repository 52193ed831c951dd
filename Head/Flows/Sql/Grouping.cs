using static Argus.Head.Flows.Sql.SqlText;

namespace Argus.Head.Flows.Sql;

internal sealed record GroupPart(string Table, string Condition, IReadOnlyList<string> Keys, IReadOnlyList<string> Values);

internal static class Grouping
{
    /// <summary>
    /// A query with the keys k0, k1... and the sums m0, m1... Each part is grouped first, so that a cluster's shards send
    /// groups and not records, and a single part is one plain scan.
    /// </summary>
    public static string Of(IReadOnlyList<GroupPart> parts, Func<string, string> sum)
    {
        string Grouped(GroupPart part, string key, string value) =>
            $"SELECT {List([.. Named(key, part.Keys), .. Named(value, part.Values.Select(sum))])} FROM {part.Table}"
            + (part.Condition == Always ? "" : $" WHERE {part.Condition}") + GroupBy(Names(key, part.Keys.Count));

        var whole = parts is [var only] ? only : new(
            $"({string.Join(" UNION ALL ", parts.Select(part => Grouped(part, "a", "b")))})", Always,
            Names("a", parts[0].Keys.Count), Names("b", parts[0].Values.Count));
        return Grouped(whole, "k", "m");
    }
}
