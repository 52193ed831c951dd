using System.CommandLine;
using Argus.Eye.Delivery;
using Argus.Eye.Jobs;
using Argus.Eye.Lines;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

/// <summary><c>argus-eye run … -- COMMAND...</c>: runs a job, and reports on it.</summary>
internal sealed class RunCommand(ProbeContext machine, RootOption root, Diagnostics diagnostics)
{
    private const string Verb = "run";
    private const int MaxNameLength = 100;
    private const int MaxDays = 400;

    private readonly DeliveryOptions _delivery = new();
    private readonly Option<string> _job = Text("--job", "NAME", "Names the job, its series and its alerts.");
    private readonly Option<string> _name = Text("--name", "HOST", "The name to report under. Default: this machine's.");

    private readonly Option<string> _expectEvery =
        Text("--expect-every", "DURATION", "Required. Alert if no run starts this long after the last, such as 25h.");

    private readonly Option<string> _maxTime =
        Text("--max-time", "DURATION", "Alert while a run takes longer. It is not stopped. Default: --expect-every.");

    private readonly Option<string[]> _tags =
        new("--tag") { HelpName = "TAG", Description = "A word that groups hosts. Repeatable." };

    private readonly Option<bool> _noOutput = new("--no-output") { Description = "Send none of the job's output to the Head." };
    private readonly Option<string> _courierOf = new("--deliver") { Hidden = true };
    private readonly Argument<string[]> _command = new("COMMAND") { Description = "After --, the program and its arguments." };

    /// <summary>Only its name, unless the arguments may call it, so that no other command pays for its options.</summary>
    public static Command Define(string[] arguments, ProbeContext machine, RootOption root, Diagnostics diagnostics)
    {
        var command = new Command(Verb, "Run a job, as from cron, and report how it went. Exits as the job does.");
        if (arguments.Contains(Verb))
        {
            new RunCommand(machine, root, diagnostics).AddTo(command, arguments);
        }

        return command;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static TimeSpan? Duration(ParseResult parsed, Option<string> option) => parsed.GetValue(option) switch
    {
        null => null,
        var text when Durations.TryParse(text, out var time) && time is { TotalSeconds: >= 1, TotalDays: <= MaxDays } => time,
        _ => throw CommandException.Misuse($"{option.Name} takes from 1s to {MaxDays}d: {Durations.Syntax}"),
    };

    private void AddTo(Command command, string[] arguments)
    {
        Option[] own = [_job, _expectEvery, _maxTime, _name, _tags, _noOutput, _courierOf];
        foreach (var option in own.Concat(_delivery.All.Where(each => each.Name != "--flow-spool-size")))
        {
            command.Options.Add(option);
        }

        command.Arguments.Add(_command);
        command.SetAction((parsed, stopping) => RunAsync(parsed, arguments, stopping));
    }

    private async Task<int> RunAsync(ParseResult parsed, string[] arguments, CancellationToken stopping)
    {
        var job = Read(parsed);
        if (parsed.GetValue(_courierOf) is { } folder)
        {
            using var head = _delivery.CreateClient(parsed);
            await Courier.DeliverAsync(folder, head, job.ExpectEvery, machine.Time, stopping);
            return ExitCodes.Success;
        }

        var command = Array.IndexOf(arguments, "--") is >= 0 and var dashes ? arguments[(dashes + 1)..] : [];
        if (command is [] or ["", ..])
        {
            throw CommandException.Misuse("give the job's command after --");
        }

        if (parsed.GetValue(_command) is [var stray, ..] words && words.Length > command.Length)
        {
            throw CommandException.Misuse($"run does not know '{stray.Split('=')[0]}'; the job's command goes after --");
        }

        return await new WrappedRun(job, machine.Time, diagnostics.Write).RunAsync(
            command, !parsed.GetValue(_noOutput), (run, ended, warn) => ReportAsync(parsed, job, run, ended, warn));
    }

    private JobSettings Read(ParseResult parsed)
    {
        var (name, host) = (parsed.GetValue(_job)?.Trim(), parsed.GetValue(_name) ?? OwnName(parsed));
        if (Value(parsed, "--url") is null)
        {
            throw CommandException.Misuse("give the Head's address with -u URL");
        }

        if (name is not { Length: > 0 and <= MaxNameLength } || name.Contains('/') || name.OneLine() != name)
        {
            throw CommandException.Misuse($"give --job a name of 1 to {MaxNameLength} characters, with no slash");
        }

        if (string.IsNullOrWhiteSpace(host) || host.Length > ReportFormat.MaxHostNameLength)
        {
            throw CommandException.Misuse($"--name takes 1 to {ReportFormat.MaxHostNameLength} characters");
        }

        var every = Duration(parsed, _expectEvery)
            ?? throw CommandException.Misuse("say how often the job runs, as with --expect-every 25h for a daily one");
        try
        {
            return new(
                name, host, every, Duration(parsed, _maxTime) ?? every,
                Array.ConvertAll(parsed.GetValue(_tags) ?? [], LineWords.OneWord));
        }
        catch (FormatException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }

    private string OwnName(ParseResult parsed) => root.Apply(machine, parsed).System.HostName ?? Dns.GetHostName();

    private string? Value(ParseResult parsed, string option) =>
        parsed.GetResult(_delivery.All.First(each => each.Name == option))?.Tokens is [var token] ? token.Value : null;

    private async Task ReportAsync(
        ParseResult parsed, JobSettings job, RunningJob run, Task<JobResult> ended, Action<string> warn)
    {
        using var head = Connect(parsed, warn);
        var url = Value(parsed, "--url")!;
        var folder = JobFolder.Choose(Value(parsed, "--spool"), $"{url.TrimEnd('/')} {job.Host} {job.Name}", warn);
        var mebibytes = parsed.GetValue<int?>("--spool-size") ?? 100;
        var spool = folder is null || mebibytes <= 0 || head is { IsDryRun: true }
            ? null
            : new ReportSpool(folder, (long)mebibytes << 20, machine.Time);
        if (await new JobReporter(job, run, folder, spool, head, machine.Time, warn).RunAsync(ended))
        {
            string[] trust = Value(parsed, "--ca-file") is { } file ? [$"--ca-file={file}"] : [];
            Courier.Start(
                folder!,
                [
                    Verb, $"{_courierOf.Name}={folder}", $"--url={url}", $"{_job.Name}={job.Name}",
                    $"{_expectEvery.Name}={job.ExpectEvery.TotalSeconds}s", .. trust,
                ],
                head!.Token);
        }
    }

    private HeadClient? Connect(ParseResult parsed, Action<string> warn)
    {
        try
        {
            return _delivery.CreateClient(parsed);
        }
        catch (CommandException e)
        {
            warn(e.Message);
            return null;
        }
    }
}
