using System.Text.Json;

namespace Argus.Head.Flows.Exploring;

/// <summary>An answer that can also be had as CSV.</summary>
internal interface IFlowTable
{
    FlowCoverageJson Coverage { get; }

    /// <summary>The headings, and then each row.</summary>
    IEnumerable<IEnumerable<object?>> Lines();

    /// <summary>A column for each field that the rows have in JSON, under the same name.</summary>
    static IEnumerable<IEnumerable<object?>> LinesOf<T>(IEnumerable<T> rows)
    {
        var fields = JsonSerializerOptions.Web.GetTypeInfo(typeof(T)).Properties;
        return rows.Select(row => fields.Select(field => field.Get!(row!))).Prepend(fields.Select(field => field.Name));
    }
}

internal interface IPagedFlowTable : IFlowTable
{
    /// <summary>The rows on all pages.</summary>
    long Total { get; }
}
