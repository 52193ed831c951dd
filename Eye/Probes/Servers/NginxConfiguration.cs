namespace Argus.Eye.Probes.Servers;

/// <summary>What nginx's configuration, with the files that it includes, says of connections.</summary>
internal sealed partial class NginxConfiguration
{
    private const int MaxFiles = 2000;

    private readonly SystemRoot _system;
    private readonly string _folder;
    private readonly HashSet<string> _files = [];
    private readonly HashSet<string> _ports = [];
    private string _workers = "1";
    private string _connections = "512";
    private bool _hasStatus;

    /// <exception cref="IOException">The file cannot be read.</exception>
    public NginxConfiguration(string path, SystemRoot system)
    {
        (_system, _folder) = (system, Path.GetDirectoryName(path)!);
        Read(path, depth: 0, "");
    }

    /// <summary>Of all workers together.</summary>
    public decimal? Limit => DecimalNumber.Parse(_connections) * (_workers == "auto"
        ? _system.ReadLines("proc/stat").Count(line => line is ['c', 'p', 'u', not ' ', ..]) is > 0 and var count ? count : null
        : DecimalNumber.Parse(_workers));

    /// <summary>Whether it can be that of the nginx whose status page is on this port.</summary>
    public bool Serves(int port) => _hasStatus && (_ports.Contains($"{port}") || (port == 80 && _ports.Count == 0));

    [GeneratedRegex("""#.*|[{};]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?:\$\{\w+\}|\\.|[^\s{};])+""")]
    private static partial Regex Tokens();

    private void Read(string path, int depth, string block)
    {
        if (_files.Count >= MaxFiles || !_files.Add(path))
        {
            return;
        }

        List<string> words = [];
        var text = Encoding.UTF8.GetString(SmallFile.Read(Allowance.RequirePath(path), "nginx configuration"));
        for (var match = Tokens().Match(text); match.Success; match = match.NextMatch())
        {
            switch (match.Value)
            {
                case ['#', ..]:
                    continue;
                case "{":
                    block = depth++ == 0 ? words.FirstOrDefault() ?? "" : block;
                    break;
                case "}":
                    block = --depth == 0 ? "" : block;
                    break;
                case ";":
                    Take(words.FirstOrDefault(), words.ElementAtOrDefault(1) ?? "", depth, block);
                    break;
                default:
                    words.Add(match.Value.Trim('"', '\''));
                    continue;
            }

            words.Clear();
        }
    }

    private void Take(string? directive, string value, int depth, string block)
    {
        _workers = directive == "worker_processes" && block == "" ? value : _workers;
        _connections = directive == "worker_connections" && block == "events" ? value : _connections;
        _hasStatus |= directive == "stub_status";
        if (directive == "listen")
        {
            _ports.Add(value.Split(':')[^1] is var port && port.All(char.IsAsciiDigit) ? port : "80");
        }
        else if (directive == "include")
        {
            Include(Path.GetFullPath(value, _folder), depth, block);
        }
    }

    private void Include(string pattern, int depth, string block)
    {
        try
        {
            var folder = Allowance.RequirePath(Path.GetDirectoryName(pattern) ?? pattern);
            foreach (var file in Directory.Exists(folder) ? Directory.GetFiles(folder, Path.GetFileName(pattern)) : [])
            {
                Read(file, depth, block);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ProbeException
            && block is not ("" or "events"))
        {
            // A site's file may be closed to us, and cannot set the limit.
        }
    }
}
