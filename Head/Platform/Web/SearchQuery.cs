using Argus.Head.Platform.Text;

namespace Argus.Head.Platform.Web;

/// <summary>The parameters that searches of a log share.</summary>
internal static class SearchQuery
{
    private const int MaxWords = 10;

    /// <summary>Those of <c>q</c>; null if it is not given.</summary>
    public static string[]? SearchWords(this IQueryCollection query) =>
        query.Text("q")?.OneLine().Split(' ', StringSplitOptions.RemoveEmptyEntries) is var words && words?.Length > MaxWords
            ? throw RequestException.Invalid($"A search may have at most {MaxWords} words.")
            : words;

    /// <summary>In Unix seconds.</summary>
    public static (long? From, long? To) Period(this IQueryCollection query, DateTimeOffset now) =>
        (query.Instant("from", now), query.Instant("to", now)) is var (from, to) && from > to
            ? throw RequestException.Invalid("from must not be later than to.")
            : (from, to);
}
