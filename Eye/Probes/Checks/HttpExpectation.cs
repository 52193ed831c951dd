using System.Globalization;
using System.Text;

namespace Argus.Eye.Probes.Checks;

/// <summary>What a response must be like.</summary>
internal sealed class HttpExpectation
{
    private readonly string _statusText;
    private readonly (int From, int To)[] _statuses;
    private readonly string[] _contained;
    private readonly string[] _lacking;
    private readonly NameFilter[] _patterns;
    private readonly int _maxBytes;

    public HttpExpectation(OptionWords words)
    {
        _statusText = words.One("--status") ?? "200-299";
        _statuses = [.. _statusText.Split(',').Select(ParseRange)];
        (_contained, _lacking) = (words.Texts("--contains"), words.Texts("--lacks"));
        _patterns = [.. words.Texts("--matches").Select(pattern => new NameFilter([pattern]))];
        _maxBytes = words.Count("--max-bytes", 2 << 20, 1, 64 << 20);
        if (SearchesBody && "HEAD".Equals(words.One("--method"), StringComparison.OrdinalIgnoreCase))
        {
            throw new ProbeException("--method HEAD gets no body to search");
        }
    }

    private bool SearchesBody => _contained.Length + _lacking.Length + _patterns.Length > 0;

    public async Task JudgeAsync(HttpResponseMessage response, Findings findings, CancellationToken cancellation)
    {
        var status = (int)response.StatusCode;
        findings.Text("status", $"{status}");
        findings.Elapsed("headers-ms");
        if (!_statuses.Any(range => status >= range.From && status <= range.To))
        {
            throw new ServiceDownException($"status {status} {response.ReasonPhrase}, but expected {_statusText}");
        }

        findings.Stage = "reading the body";
        await using var stream = await response.Content.ReadAsStreamAsync(cancellation);
        using var body = new MemoryStream();
        var (buffer, length) = (new byte[16 << 10], 0);
        while (length < _maxBytes && await stream.ReadAsync(buffer.AsMemory(0, Math.Min(buffer.Length, _maxBytes - length)), cancellation) is > 0 and var count)
        {
            length += count;
            body.Write(buffer, 0, SearchesBody ? count : 0);
        }

        findings.Elapsed("response-ms");
        findings.Text("bytes-read", $"{length}");
        var text = EncodingOf(response.Content.Headers.ContentType?.CharSet).GetString(body.GetBuffer(), 0, (int)body.Length);
        var fault = _contained.Where(each => !text.Contains(each)).Select(each => $"does not contain '{each}'")
            .Concat(_lacking.Where(text.Contains).Select(each => $"contains '{each}'"))
            .Concat(_patterns.Where(each => !each.Matches(text)).Select(each => $"does not match {each}"))
            .FirstOrDefault();
        if (fault is not null)
        {
            throw new ServiceDownException($"the body {fault}{(length == _maxBytes ? $" in its first {length} bytes (--max-bytes)" : "")}");
        }
    }

    private static Encoding EncodingOf(string? charset) => charset?.Trim('"').ToLowerInvariant() switch
    {
        null => Encoding.UTF8,
        "iso-8859-1" or "latin1" => Encoding.Latin1,
        "utf-16" or "utf-16le" => Encoding.Unicode,
        var other => CodePagesEncodingProvider.Instance.GetEncoding(other) ?? Encoding.UTF8,
    };

    private static (int, int) ParseRange(string range) =>
        range.Split('-').Select(code => int.TryParse(code, CultureInfo.InvariantCulture, out var value) ? value : 0).ToArray() is { Length: 1 or 2 } ends
        && ends[0] >= 100 && ends[0] <= ends[^1] && ends[^1] <= 599
            ? (ends[0], ends[^1])
            : throw new ProbeException("--status takes codes from 100 to 599, such as 200,401 or 200-399");
}
