using Argus.Head.Site.Http;

namespace Argus.Head.Site.Tables;

/// <summary>The part of a long list that the page parameter asks for.</summary>
internal sealed record Paging(int Number, int Size, int Total)
{
    /// <summary>The id of the element that the links jump to, for a list far down its page.</summary>
    public string? Anchor { get; init; }

    public string Parameter { get; init; } = "page";

    public int Count => Math.Max((Total + Size - 1) / Size, 1);

    public int Skipped => (Number - 1) * Size;

    public static Paging Of(HttpRequest request, int size, int total, string parameter = "page")
    {
        var asked = new Paging(request.Parameters.Integer(parameter, 1, int.MaxValue) ?? 1, size, total);
        return asked with { Number = Math.Min(asked.Number, asked.Count), Parameter = parameter };
    }

    public IEnumerable<T> Slice<T>(IEnumerable<T> items) => items.Skip(Skipped).Take(Size);
}
