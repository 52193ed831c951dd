namespace Argus.Head.Site.Tables;

/// <summary>How a view wants one table shown. The recipe is in docs/architecture.md.</summary>
/// <param name="Id">Of its element, and the start of its parameters: ID.sort, ID.order, ID.q, ID.only and ID.page.</param>
/// <param name="Label">What it lists, such as "Tokens".</param>
internal sealed record Table(string Id, string Label)
{
    /// <summary>The list that its page is about has the plain parameters: sort, order, q, only and page.</summary>
    public bool IsMain { get; init; }

    public int PageSize { get; init; } = 50;

    /// <summary>Set where the list is too long to print whole, so the page's model has filtered, sorted and cut it.</summary>
    public Paging? Paging { get; init; }

    /// <summary>With <see cref="Paging"/>: whether to show the filter, whose parameter the model then reads.</summary>
    public bool HasFilter { get; init; }

    /// <summary>For rows that are only the top of something: what to say while they are filtered.</summary>
    public string? FilterNote { get; init; }

    /// <summary>False for a table whose own style sheet makes it fit a phone.</summary>
    public bool Stacks { get; init; } = true;

    /// <summary>For a list whose page parameter is older than its table.</summary>
    public string? PageParameter { get; init; }

    public bool IsExcerpt { get; private init; }

    /// <summary>The list that its page is about, of which the model has read one page.</summary>
    public static Table Paged(string id, string label, Paging paging) => new(id, label) { IsMain = true, Paging = paging };

    /// <summary>A few rows of a list that is whole on another page. It has no controls.</summary>
    public static Table Excerpt(string id, string label) => new(id, label) { Paging = new(1, 1, 0), IsExcerpt = true };

    public string Parameter(string name) => (name == "page" ? PageParameter : null) ?? (IsMain ? name : $"{Id}.{name}");
}
