using System.Buffers;
using System.Text.RegularExpressions;

namespace Argus.Head.Platform.Text;

/// <summary>Streams RFC 4180 CSV in which no text can become a spreadsheet's formula.</summary>
/// <param name="marksEncoding">Begins with a byte order mark, without which Excel does not read UTF-8.</param>
internal sealed partial class CsvWriter(Stream output, bool marksEncoding = false) : IAsyncDisposable
{
    public const string ContentType = "text/csv; charset=utf-8";

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    private readonly StreamWriter _writer = new(output, new UTF8Encoding(marksEncoding), bufferSize: 16 * 1024, leaveOpen: true);

    /// <summary>Numbers stay numbers, times are ISO 8601 in UTC, null and NaN are empty, and anything else is text.</summary>
    public Task WriteRowAsync(IEnumerable<object?> cells, CancellationToken cancellation = default) =>
        _writer.WriteAsync((string.Join(',', cells.Select(Cell)) + "\r\n").AsMemory(), cancellation);

    public ValueTask DisposeAsync() => _writer.DisposeAsync();

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number when !double.IsFinite(number) => "",
        double or int or long or ulong or uint or decimal => Convert.ToString(value, CultureInfo.InvariantCulture)!,
        DateTimeOffset time => Instants.Iso(time),
        _ => Quoted(FormulaStart().Replace(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "", "'")),
    };

    private static string Quoted(string text) =>
        text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    // A spreadsheet that splits at semicolons or tabs does not see our quotes, so a cell may also begin after one of those.
    [GeneratedRegex("""\A(?=[\t\r\n])|(?<=\A|[;\t\r\n])(?=[ "]*[-=+@－＝＋＠])""")]
    private static partial Regex FormulaStart();
}
