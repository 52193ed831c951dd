using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Probes.Servers;

/// <summary>Runs psql. The connection is described in variables, which unlike arguments are no connection string.</summary>
internal sealed partial class Psql
{
    private const string SocketPrefix = ".s.PGSQL.";
    private const string Nowhere = "/nonexistent/argus";

    private readonly ServerAddress? _address;
    private readonly Dictionary<string, string?> _variables = [];

    public Psql(ProbeArguments words)
    {
        _address = ServerAddress.Of(words, 5432) ?? (Allowance.IsInForce ? new("/var/run/postgresql", null) : null);
        if (_address is { Remote: { } remote })
        {
            (_variables["PGHOST"], _variables["PGPORT"]) = (remote.AsciiHost, $"{remote.Port}");
        }
        else if (_address is { SocketPath: { } path })
        {
            var file = Path.GetFileName(path);
            var (folder, port) = file.StartsWith(SocketPrefix, StringComparison.Ordinal)
                ? (Path.GetDirectoryName(path)!, file[SocketPrefix.Length..])
                : (path, "5432");

            // A comma would make a list of hosts.
            if (folder.Contains(',') || WholeNumber.Parse(port, 1, IPEndPoint.MaxPort) is null)
            {
                throw new ProbeException("the socket must look like /run/postgresql/.s.PGSQL.5432, with no comma");
            }

            (_variables["PGHOST"], _variables["PGPORT"]) = (folder, port);
            _address = new(Path.Join(folder, SocketPrefix + port), null);
        }

        _variables["PGUSER"] = words.One("--user");
        _variables["PGDATABASE"] = words.One("--database") ?? "postgres";
        _variables["PGPASSWORD"] = words.One("--password") is { } password ? words.Reveal("--password", password) : null;
        _variables["PGSSLROOTCERT"] = words.FilePath("--ca-file");
        _variables["PGSSLMODE"] = words.Has("--ca-file") ? "verify-full" : null;
        (_variables["PGAPPNAME"], _variables["PGCLIENTENCODING"]) = ("argus-eye", "UTF8");
        if (Allowance.IsInForce)
        {
            // The Head may not borrow the credentials of the Eye's user.
            (_variables["PGPASSFILE"], _variables["PGSSLCERT"], _variables["PGGSSENCMODE"]) = (Nowhere, Nowhere, "disable");
            _variables["KRB5CCNAME"] = Nowhere;
        }
    }

    /// <summary>Stops at the first statement that fails, with the exit code 3.</summary>
    public async Task<ToolOutput> RunAsync(string script, CheckResults progress, CancellationToken cancellation)
    {
        var tool = Tool.Find("psql") ?? throw new ProbeException("psql is not installed, or not in PATH");
        foreach (var path in new[] { _address?.SocketPath, _variables["PGSSLROOTCERT"] }.OfType<string>())
        {
            Allowance.RequirePath(path);
        }

        _variables["PGHOSTADDR"] = _address is null ? null : await _address.PinAsync(progress, cancellation);
        progress.Stage = "waiting for the server";
        string[] arguments =
            ["--no-psqlrc", "--no-password", "--quiet", "--no-align", "--tuples-only", "--set=ON_ERROR_STOP=1", "--file=-"];
        var run = await tool.RunAsync(arguments, cancellation, SetVariables, script);
        if (run.ExitCode is 0 or 3)
        {
            return run;
        }

        var cause = run.Errors.Length > 0 ? run.Errors.Replace("psql: error: ", "") : $"psql ended with {run.ExitCode}";
        throw run.ExitCode == 2 && Outage().IsMatch(cause) && !cause.Contains("authentication failed")
            ? new ServiceDownException(cause)
            : new ProbeException(cause);
    }

    [GeneratedRegex(
        "Connection refused|Connection reset|No such file or directory|timed out|timeout expired|No route to host|is unreachable"
        + "|could not translate host|closed the connection|connection to server was lost|Resource temporarily unavailable"
        + "|too many clients|remaining connection slots|the database system is|could not fork|out of memory|No space left")]
    private static partial Regex Outage();

    private void SetVariables(IDictionary<string, string?> variables)
    {
        foreach (var name in variables.Keys.ToArray())
        {
            if (name is "PGOPTIONS" or "PGSERVICE" or "PGHOSTADDR" or "PGTARGETSESSIONATTRS"
                || (Allowance.IsInForce && name.StartsWith("PG", StringComparison.Ordinal)))
            {
                variables.Remove(name);
            }
        }

        foreach (var (name, value) in _variables)
        {
            if (value is not null)
            {
                variables[name] = value;
            }
        }
    }
}
