namespace Argus.Head.Site.Api;

internal static class CsvResult
{
    public static IResult Of(HttpRequest request, string fileName, IEnumerable<IEnumerable<object?>> rows) => Results.Stream(
        async body =>
        {
            // A page's CSV begins with a byte order mark, which Excel needs. The API's has none, for scripts.
            await using var csv = new CsvWriter(body, marksEncoding: !request.Path.StartsWithSegments("/api"));
            foreach (var row in rows)
            {
                await csv.WriteRowAsync(row, request.HttpContext.RequestAborted);
            }
        },
        CsvWriter.ContentType,
        fileName);
}
