using System.Text.Json;
using Argus.Eye.Contracts.Batches;

namespace Argus.Head.Flows.Sql;

/// <summary>
/// A Head of 0.1.0 kept a newer Eye's extra fields among the elements. Its rows are not rewritten: queries take them from there.
/// </summary>
internal static class FormerElements
{
    private static readonly string[] Names =
        [.. RecordColumns.All.Select(column => column.Extra).OfType<ExtraField>().Select(NameOf)];

    /// <summary>What a column holds in a row of version 1; null if the row has the column itself.</summary>
    public static string? ValueOf(ISqlDialect sql, RecordColumn column) => column switch
    {
        { Extra: { } field, Type: SqlType.Text } => sql.Member("elements", NameOf(field)),
        { Extra: { } field } => sql.Member("elements", NameOf(field), column.Type),
        _ => null,
    };

    /// <summary>The elements that have no column.</summary>
    public static string Without(string elements)
    {
        if (!elements.Contains("\"flow.", StringComparison.Ordinal))
        {
            return elements;
        }

        try
        {
            var others = string.Join(
                ',', JsonElement.Parse(elements).EnumerateObject().Where(element => !Names.Contains(element.Name)));
            return others is "" ? "" : $"{{{others}}}";
        }
        catch (JsonException)
        {
            return elements;
        }
    }

    private static string NameOf(ExtraField field) => ExtraFields.Names[(int)field];
}
