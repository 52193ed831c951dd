using System.CommandLine;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Commands.Windows;

/// <param name="Options">With full paths, and without the token's file.</param>
internal sealed record InstallPlan(List<string> Options, string? Token)
{
    public string? ProbesFile => ValueOf("--config");

    public string? Spool => ValueOf("--spool");

    /// <summary>Any user can read a service's command line, so the token stays out of it.</summary>
    public string CommandLine(string program, string? tokenFile) => $"\"{program}\" service run -- "
        + WindowsCommand.Join(tokenFile is null ? Options : [.. Options, $"--token-file={tokenFile}"]);

    private string? ValueOf(string option) =>
        Options.Find(word => word.StartsWith($"{option}=", StringComparison.Ordinal))?[(option.Length + 1)..];
}

/// <summary>The Eye's usual options, checked now as the service will check them when nobody is watching.</summary>
internal sealed class InstallOptions
{
    private const int DefaultEverySeconds = 60;

    private readonly ReportOptions _report = new();
    private readonly DeliveryOptions _delivery = new();
    private readonly HandOutOptions _handOut = new();

    public List<Option> All => [.. _delivery.All, .. _report.All, .. _handOut.All];

    /// <exception cref="CommandException">An option, or a file that one names, is wrong.</exception>
    public InstallPlan Check(ParseResult parsed, ProbeContext machine, Action<string> warn)
    {
        _report.Read(parsed, machine.System);
        using var head = _delivery.CreateClient(parsed);
        _delivery.CreateSpool(parsed, head, null, machine.Time);
        if (parsed.GetValue<int?>("--flow-spool-size") < 0)
        {
            throw CommandException.Misuse("--flow-spool-size takes a number of MiB from 0 up");
        }

        CheckLines(new(parsed.GetValue(_report.ProbesFile), warn), machine, mayBeEmpty: _handOut.Read(parsed) is not null);
        List<string> words = parsed.GetValue(_report.Every) is null ? [$"{_report.Every.Name}={DefaultEverySeconds}"] : [];
        foreach (var option in All.Where(option => option.Name != "--token-file"))
        {
            // A service starts in System32.
            var isPath = option.HelpName is "FILE" or "DIR" or "PROBES_FILE";
            words.AddRange(option is Option<bool> flag
                ? parsed.GetValue(flag) ? [option.Name] : []
                : (parsed.GetResult(option)?.Tokens ?? []).Select(
                    token => $"{option.Name}={(isPath ? Path.GetFullPath(token.Value) : token.Value)}"));
        }

        return new(words, _delivery.Token(parsed));
    }

    private static void CheckLines(ProbesFiles files, ProbeContext machine, bool mayBeEmpty)
    {
        try
        {
            var set = new LineSet(files.Read(), machine with { IsService = true }, new(null));
            List<string> errors = [.. set.Errors, .. set.NameAdapters()];
            if (errors.Count > 0 || (set.Lines.Count == 0 && !mayBeEmpty))
            {
                throw new CommandException(errors.Count > 0 ? string.Join('\n', errors) : $"{files.Name} lists no probes");
            }
        }
        catch (IOException e)
        {
            throw new CommandException(e.Message);
        }
    }
}
