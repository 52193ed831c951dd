using Argus.Head.Charts.Drawing;
using Argus.Head.Fleet.Series;
using Microsoft.Net.Http.Headers;

namespace Argus.Head.Site.Api;

internal static class GraphDownloads
{
    // File systems allow 255 bytes, and a letter takes up to four.
    private const int MaxNameLetters = 55;

    public static IResult Csv(Chart chart, Consolidation values, HttpRequest request) =>
        CsvResult.Of(request, FileName(chart, "csv"), CsvRows(chart, values));

    public static IResult Json(Chart chart, Consolidation values, HttpResponse response)
    {
        Name(response, "attachment", chart, "json");
        var lines = chart.Lines.Select(
            line => new LineJson(line.Host, line.Series, line.Unit, line.Rows.Step, line.Rows.Points(values)));
        return Results.Json(new GraphJson(chart.Title, chart.From, chart.To, lines, chart.Marks));
    }

    public static void Name(HttpResponse response, string disposition, Chart chart, string extension)
    {
        var header = new ContentDispositionHeaderValue(disposition);
        header.SetHttpFileName(FileName(chart, extension));
        response.Headers.ContentDisposition = header.ToString();
    }

    /// <summary>Letters of any script stay, and whatever a shell or a file system could misread becomes a dash.</summary>
    public static string FileName(string title, string end)
    {
        var letters = title.EnumerateRunes().Take(MaxNameLetters).Select(rune => IsOfAWord(rune) ? rune.ToString() : " ");
        return string.Join('-', string.Concat(letters).Split(' ', StringSplitOptions.RemoveEmptyEntries).Append(end));
    }

    private static IEnumerable<object?[]> CsvRows(Chart chart, Consolidation values)
    {
        var isOneHost = chart.Lines.All(line => line.Host == chart.Lines[0].Host);
        var isOneSeries = chart.Lines.All(line => line.Series == chart.Lines[0].Series);
        var headings = chart.Lines.Select(line =>
            (isOneHost ? line.Series : isOneSeries ? line.Host : $"{line.Host} {line.Series}")
            + (line.Unit is null ? "" : $" ({line.Unit})"));
        yield return ["time", .. headings];
        var grids = chart.Lines.Select(line => line.Rows).DistinctBy(rows => (rows.FirstEnd, rows.Step, rows.Count));
        foreach (var end in grids.SelectMany(rows => Enumerable.Range(0, rows.Count).Select(rows.EndOf)).Distinct().Order())
        {
            yield return [DateTimeOffset.FromUnixTimeSeconds(end), .. chart.Lines.Select(line => At(line.Rows, values, end))];
        }
    }

    private static string FileName(Chart chart, string extension) => FileName(
        $"{chart.Source} {chart.Title}", $"{DateTimeOffset.FromUnixTimeSeconds(chart.To):yyyyMMdd'T'HHmm'Z'}.{extension}");

    private static bool IsOfAWord(Rune rune) =>
        Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private static double? At(SeriesRows rows, Consolidation values, long end) =>
        Math.DivRem(end - rows.FirstEnd, rows.Step) is ( >= 0 and var row, 0) && row < rows.Count
            ? rows.Values(values)[row]
            : null;

    internal sealed record GraphJson(
        string Title, long From, long To, IEnumerable<LineJson> Series, IReadOnlyList<GraphMark> Marks);

    internal sealed record LineJson(string Host, string Datasource, string? Unit, int Step, IEnumerable<double?[]> Points);
}
