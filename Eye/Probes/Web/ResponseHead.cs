using System.Text.Unicode;

namespace Argus.Eye.Probes.Web;

/// <summary>A status line and headers, read as leniently as curl and browsers do. Each character stands for one byte.</summary>
internal sealed partial class ResponseHead
{
    private readonly List<(string Name, StringBuilder Value)> _fields = [];
    private readonly string _reason;

    public ResponseHead(string statusLine)
    {
        var match = StatusLine().Match(statusLine);
        Status = match.Success
            ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : throw new IOException($"the reply is not HTTP: '{statusLine[..Math.Min(statusLine.Length, 80)]}'");
        _reason = Clean(statusLine[match.Length..]);
    }

    public int Status { get; }

    /// <summary>Whether a line was no header at all.</summary>
    public bool HasStrayLine { get; private set; }

    public bool IsChunked => Items("Transfer-Encoding").Contains("chunked");

    public void Add(string line)
    {
        if (line[0] is ' ' or '\t' && _fields.Count > 0)
        {
            _fields[^1].Value.Append(' ').Append(Clean(line));
            return;
        }

        var colon = line.IndexOf(':');
        HasStrayLine |= colon < 0;
        _fields.Add((colon < 0 ? "" : line[..colon].Trim(' ', '\t'), new(Clean(line[(colon + 1)..]))));
    }

    /// <summary>A well-formed head, for the body without its chunks. Other transfer codings become content codings.</summary>
    public byte[] Rewrite()
    {
        var text = new StringBuilder($"HTTP/1.1 {Status} {_reason}\r\n");
        void Write(string name, string value) => text.Append(name).Append(": ").Append(value).Append("\r\n");

        foreach (var (name, value) in _fields.Where(field => Token().IsMatch(field.Name)))
        {
            if (name.ToLowerInvariant() is not ("content-length" or "transfer-encoding" or "location"))
            {
                Write(name, value.ToString());
            }
        }

        foreach (var coding in Items("Transfer-Encoding").Where(coding => coding != "chunked"))
        {
            Write("Content-Encoding", coding);
        }

        // As in curl, the first location counts, and the last length.
        if (Values("Location").FirstOrDefault(value => value.Length > 0) is { } location)
        {
            Write("Location", Utf8.IsValid(Encoding.Latin1.GetBytes(location)) ? location : EscapeHighBytes(location));
        }

        if (!IsChunked && Length().Match(Values("Content-Length").LastOrDefault() ?? "") is { Success: true } length)
        {
            Write("Content-Length", length.Groups[1].Value);
        }

        return Encoding.Latin1.GetBytes(text.Append("\r\n").ToString());
    }

    private static string Clean(string value) => value.Replace('\r', ' ').Replace('\0', ' ').Trim(' ', '\t');

    private static string EscapeHighBytes(string url) =>
        string.Concat(url.Select(each => each < 128 ? $"{each}" : $"%{(int)each:X2}"));

    [GeneratedRegex(@"^[ \t]*(?i:HTTP)/[0-9](?:\.[0-9])?[ \t]+([1-9][0-9][0-9])(?![0-9])")]
    private static partial Regex StatusLine();

    [GeneratedRegex(@"^[-!#$%&'*+.^_`|~0-9A-Za-z]+$")]
    private static partial Regex Token();

    [GeneratedRegex(@"^\+?0*([0-9]{1,18})(?![0-9])")]
    private static partial Regex Length();

    private IEnumerable<string> Values(string name) =>
        _fields.Where(field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(field => $"{field.Value}".Trim(' '));

    private string[] Items(string name) => string.Join(',', Values(name))
        .ToLowerInvariant()
        .Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
