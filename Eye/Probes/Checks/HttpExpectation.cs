using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Checks;

internal sealed class HttpExpectation
{
    private readonly string _statusText;
    private readonly (int From, int To)[] _statuses;
    private readonly string[] _contained;
    private readonly string[] _lacking;
    private readonly NameFilter[] _patterns;
    private readonly HttpJsonValues _values;
    private readonly int _maxBytes;
    private readonly bool _isLimitChosen;

    public HttpExpectation(ProbeArguments words)
    {
        _statusText = words.One("--status") ?? "200-299";
        _statuses = [.. _statusText.Split(',').Select(ParseRange)];
        (_contained, _lacking) = (words.Texts("--contains"), words.Texts("--lacks"));
        _patterns = [.. words.Texts("--matches").Select(pattern => new NameFilter([pattern]))];
        _values = new(words);
        _maxBytes = words.Count("--max-bytes", 1, 64 << 20) ?? 2 << 20;
        _isLimitChosen = words.Has("--max-bytes");
        if (SearchesBody && "HEAD".Equals(words.One("--method"), StringComparison.OrdinalIgnoreCase))
        {
            throw new ProbeException("--method HEAD gets no body to search");
        }
    }

    private bool SearchesBody => _contained.Length + _lacking.Length + _patterns.Length + _values.Count > 0;

    public async Task VerifyAsync(HttpResponseMessage response, CheckResults results, CancellationToken cancellation)
    {
        var status = (int)response.StatusCode;
        results.Text("status", $"{status}");
        results.Elapsed("headers-ms");
        if (!_statuses.Any(range => status >= range.From && status <= range.To))
        {
            throw new ServiceDownException($"status {status} {response.ReasonPhrase}, but expected {_statusText}");
        }

        results.Stage = "reading the body";
        if (SearchesBody)
        {
            await SearchAsync(response.Content, results, cancellation);
            return;
        }

        await using var stream = await response.Content.ReadAsStreamAsync(cancellation);
        NoteEnd(await stream.CopyAtMostAsync(Stream.Null, _maxBytes, cancellation), results);
    }

    private static void NoteEnd(int length, CheckResults results)
    {
        results.Elapsed("response-ms");
        results.Text("bytes-read", $"{length}");
    }

    private async Task SearchAsync(HttpContent content, CheckResults results, CancellationToken cancellation)
    {
        // One byte more tells whether --lacks and --json have seen everything.
        var codings = new ContentCodings(content);
        var body = await codings.ReadAsync(_maxBytes + (_lacking.Length + _values.Count > 0 ? 1 : 0), cancellation);
        var length = Math.Min(body.Length, _maxBytes);
        NoteEnd(length, results);
        var (text, unknownCharset) = PageText.Decode(body.Span[..length], string.Join(';', content.Headers.Raw("Content-Type")));
        var jsonFault = _values.Count == 0 ? null
            : body.Length > _maxBytes ? $"the body is longer than the {length} bytes that --json reads; set --max-bytes"
            : _values.Read(PageText.AsUtf8(body.Span) is { } utf8 && !utf8.Contains('\0') ? utf8 : text, results);

        // Many pages are in UTF-8 whatever charset they declare.
        string[] readings = PageText.AsUtf8(body.Span[..length]) is { } plain && plain != text ? [text, plain] : [text];
        bool Has(string wanted) => readings.Any(reading => reading.Contains(wanted));
        var fault = _contained.Where(each => !Has(each)).Select(each => $"does not contain '{each}'")
            .Concat(_lacking.Where(Has).Select(each => $"contains '{each}'"))
            .Concat(_patterns.Where(each => !readings.Any(each.Matches)).Select(each => $"does not match {each}"))
            .FirstOrDefault();

        // Finding a text proves that it is there. Not finding one proves nothing, unless all could be read.
        if (codings.Unknown is { } coding && length > 0 && (fault is not null || _lacking.Length + _patterns.Length > 0))
        {
            throw new ServiceDownException($"the body cannot be searched: its Content-Encoding '{coding}' is not known");
        }

        if (unknownCharset is not null && !_lacking.Concat(fault is null ? [] : _contained).All(each => Ascii.IsValid(each)))
        {
            throw new ServiceDownException($"the body cannot be searched: its charset '{unknownCharset}' is not known");
        }

        if (fault is not null)
        {
            throw new ServiceDownException(
                $"the body {fault}{(length == _maxBytes ? $" in its first {length} bytes (--max-bytes)" : "")}");
        }

        if (jsonFault is not null)
        {
            throw new ServiceDownException(jsonFault);
        }

        if (body.Length > _maxBytes)
        {
            var shortfall = $"the body is longer than the {length} bytes that --lacks searched";
            results.Text("note", _isLimitChosen ? shortfall : throw new ServiceDownException($"{shortfall}; set --max-bytes"));
        }
    }

    private static (int, int) ParseRange(string range) =>
        range.Split('-').Select(code => int.TryParse(code, CultureInfo.InvariantCulture, out var value) ? value : 0)
            .ToArray() is { Length: 1 or 2 } ends
        && ends[0] >= 100 && ends[0] <= ends[^1] && ends[^1] <= 599
            ? (ends[0], ends[^1])
            : throw new ProbeException("--status takes codes from 100 to 599, such as 200,401 or 200-399");
}
