namespace Argus.Head.Platform.Web;

/// <summary>The sort and order parameters of a list that the database sorts.</summary>
internal sealed record Sorting<TColumn>(TColumn By, SortOrder Order)
    where TColumn : struct, Enum;

internal static class Sorting
{
    /// <param name="largestFirst">The columns that descend unless the query says otherwise.</param>
    /// <returns>Null for the list's own order.</returns>
    public static Sorting<TColumn>? Of<TColumn>(QueryValues query, params TColumn[] largestFirst)
        where TColumn : struct, Enum => query.Choice<TColumn>("sort") is { } by
            ? new(by, query.Choice<SortOrder>("order") ?? (largestFirst.Contains(by) ? SortOrder.Desc : SortOrder.Asc))
            : null;
}
