using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;

namespace Argus.Head.Site.Http;

/// <summary>
/// The part of an API's list that limit and offset ask for. A handler takes one as a parameter, which also describes the paging
/// in the OpenAPI document. The list stays a plain array; headers give its whole length and the next page.
/// </summary>
internal sealed class ListPage(HttpContext context) : IBindableFromHttpContext<ListPage>, IEndpointParameterMetadataProvider
{
    public const string TotalHeader = "X-Total-Count";

    /// <summary>The default limit for logs, which grow without end. Other lists come whole by default.</summary>
    public const int DefaultLogLimit = 1000;

    private const int MaxLimit = 100_000;

    public int? Limit { get; } = context.Request.Parameters.Integer("limit", 0, MaxLimit);

    public int Offset { get; } = context.Request.Parameters.Integer("offset", 0, int.MaxValue) ?? 0;

    public static ValueTask<ListPage?> BindAsync(HttpContext context, ParameterInfo parameter) => new(new ListPage(context));

    public static void PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        builder.Metadata.Add(QueryParameter.Integer("limit", "The most items to give. 0 gives only the count.", 0, MaxLimit));
        builder.Metadata.Add(QueryParameter.Integer("offset", "How many items to skip.", 0));
        builder.Metadata.Add(new ResponseHeader(TotalHeader, "The length of the whole list."));
        builder.Metadata.Add(new ResponseHeader("Link", "The next page, as rel=\"next\", while there is one."));
    }

    /// <summary>Cuts the page from a whole list in a stable order. Do costly work on the items afterwards.</summary>
    public IEnumerable<T> Of<T>(IEnumerable<T> items)
    {
        var all = items as IReadOnlyCollection<T> ?? [.. items];
        return Read(all.Count, (skip, take) => all.Skip(skip).Take(take));
    }

    /// <summary>Reads only the page, from a list too long to hold.</summary>
    /// <param name="read">Gets how many items to skip and to take.</param>
    public IEnumerable<T> Read<T>(int total, Func<int, int, IEnumerable<T>> read, int defaultLimit = int.MaxValue)
    {
        SetHeaders(total, defaultLimit);
        return read(Offset, Limit ?? defaultLimit);
    }

    /// <summary>Only sets the headers, for a page that was read together with its list's length.</summary>
    public void SetHeaders(long total, int defaultLimit)
    {
        var take = Limit ?? defaultLimit;
        var (request, headers) = (context.Request, context.Response.Headers);
        headers[TotalHeader] = $"{total}";
        if (take > 0 && take < total - Offset)
        {
            headers.Link =
                $"<{request.PathBase}{request.Path}{request.QueryWith("offset", $"{(long)Offset + take}")}>; rel=\"next\"";
        }
    }
}
