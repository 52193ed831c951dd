using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Probes.Servers;

/// <summary>Runs mariadb or mysql, without any of their option files.</summary>
internal sealed partial class MySqlClient(ProbeArguments words)
{
    private readonly ServerAddress? _address = ServerAddress.Of(words, 3306);
    private readonly string? _user = words.One("--user");
    private readonly string? _password = words.One("--password") is { } given ? words.Reveal("--password", given) : null;
    private readonly string? _authorities = words.FilePath("--ca-file");

    /// <returns>Tab-separated lines under their headings; or else why the server refused a statement.</returns>
    public async Task<(string[] Lines, string? Refusal)> RunAsync(
        string statements, CheckResults progress, CancellationToken cancellation)
    {
        var tool = Tool.Find("mariadb") ?? Tool.Find("mysql")
            ?? throw new ProbeException("neither mariadb nor mysql is installed, or in PATH");

        // With local-infile, a server could ask the client for any file.
        List<string> arguments = ["--no-defaults", "--batch", "--local-infile=0", "--default-character-set=utf8mb4"];
        arguments.AddRange(await AddressAsync(progress, cancellation));
        arguments.AddRange(_user is null ? [] : [$"--user={_user}"]);
        if (_authorities is not null)
        {
            // Each of the two clients knows one of the loose options.
            arguments.Add($"--ssl-ca={Allowance.RequirePath(_authorities)}");
            arguments.AddRange(["--loose-ssl-verify-server-cert", "--loose-ssl-mode=VERIFY_IDENTITY"]);
        }

        progress.Stage = "waiting for the server";
        var run = await tool.RunAsync([.. arguments], cancellation, SetVariables, statements);
        if (run.ExitCode == 0)
        {
            return (SystemRoot.Lines(run.Output), null);
        }

        var error = Error().Match(run.Errors);
        var cause = error.Success ? error.Groups["text"].Value : $"the client ended with {run.ExitCode}: {run.Errors}";
        var isOutage = error.Groups["code"].Value is "1040" or "1053" or "1135" or "2002" or "2003" or "2005" or "2006" or "2013";

        // 13 is the system's "permission denied".
        return isOutage && !cause.EndsWith("(13)", StringComparison.Ordinal) ? throw new ServiceDownException(cause)
            : error.Groups["statement"].Success ? ([], cause)
            : throw new ProbeException(cause);
    }

    [GeneratedRegex(@"ERROR (?<code>\d+)(?: \(\w+\))?(?<statement> at line \d+)?: (?<text>[^\r\n]*)")]
    private static partial Regex Error();

    private async Task<string[]> AddressAsync(CheckResults progress, CancellationToken cancellation)
    {
        if (_address is { Remote: { } remote })
        {
            var host = await _address.PinAsync(progress, cancellation) ?? remote.AsciiHost;
            return ["--protocol=TCP", $"--host={host}", $"--port={remote.Port}"];
        }

        var socket = _address?.SocketPath ?? (!Allowance.IsInForce ? null
            : File.Exists("/var/lib/mysql/mysql.sock") ? "/var/lib/mysql/mysql.sock" : "/run/mysqld/mysqld.sock");
        return socket is null ? [] : ["--protocol=SOCKET", "--host=localhost", $"--socket={Allowance.RequirePath(socket)}"];
    }

    private void SetVariables(IDictionary<string, string?> variables)
    {
        // MySQL reads its login file in spite of --no-defaults.
        variables["MYSQL_TEST_LOGIN_FILE"] = "/nonexistent/argus";
        if (_password is not null)
        {
            variables["MYSQL_PWD"] = _password;
        }
        else if (Allowance.IsInForce)
        {
            variables.Remove("MYSQL_PWD");
        }
    }
}
