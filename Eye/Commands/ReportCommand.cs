using System.CommandLine;
using Argus.Eye.Delivery;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Storing;
using Argus.Eye.Probes;
using Argus.Eye.Reports;

namespace Argus.Eye.Commands;

/// <summary>The Eye's main job: run the probes, then send or print the reports, once or at an interval.</summary>
internal sealed class ReportCommand(ProbeContext machine, RootOption root, Stream output, Diagnostics diagnostics)
{
    private readonly ReportOptions _report = new();
    private readonly DeliveryOptions _delivery = new();
    private readonly ServiceMemory _memory = new();
    private readonly Option<bool> _print = new("--print") { Description = "Print the report and send it nowhere." };

    public IEnumerable<Option> Options => [.. _delivery.All, .. _report.All, root.Option, _print];

    public async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        var context = root.Apply(machine, parsed);
        var settings = _report.Read(parsed, context.System);
        var every = parsed.GetValue(_report.Every);
        using var head = parsed.GetValue(_print) ? null : _delivery.CreateClient(parsed);
        var state = head is null ? null : StateFolder();
        context = context with
        {
            IsService = every is not null,
            StateFolder = every is null ? state : null,
            PluginFolder = state is null ? null : Path.Join(state, "plugins"),
            FlowFolder = state is null ? null : Path.Join(state, "flows"),
        };
        var catalog = new ProbeCatalog(context);
        var probesFile = parsed.GetValue(_report.ProbesFile);
        var lines = probesFile is null ? catalog.Defaults() : ProbesFile.Load(probesFile, catalog, diagnostics);

        // Eyes of one user share the state folder, but must not send each other's reports.
        var identity = StableHash.Of($"{head?.Address} {settings.Host} {probesFile}");
        var spool = state is null ? null : Path.Join(state, "spool", $"{identity:x8}");

        // Ends after the probes, so that it can deliver what they flush.
        await using var flows = head is { IsDryRun: false } ? StoreFlows(lines, parsed, head, spool, settings.Host) : null;

        // A Head may be set to take more than the default limits. It names its own when it refuses a report.
        var limits = head is null ? settings.Limits : ReportLimits.None;
        await using var collector = new ReportCollector(lines, settings with { Limits = limits }, context);
        Start(collector);

        var sender = head is null ? null : new ReportSender(
            head, _delivery.CreateSpool(parsed, head, spool, machine.Time), TimeSpan.FromSeconds(settings.HeartbeatSeconds),
            machine.Time, diagnostics.Write);
        if (every is not { } seconds)
        {
            var reports = await CollectAsync();
            var done = sender is null ? Print(reports) : await sender.DeliverAsync(reports, stopping);
            return done ? ExitCodes.Success : ExitCodes.Failure;
        }

        if (settings.HeartbeatSeconds <= seconds)
        {
            diagnostics.Write($"the heartbeat should be longer than --every, or graphs will have gaps; try -h {2 * seconds}");
        }

        ServiceMemory.ReturnLargeBlocks();
        StartUpPages.Release();
        var reporting = new ReportSchedule(settings.Host, () => seconds, machine.Time).RunAsync(ReportAsync, stopping);
        var delivering = sender?.RunAsync(stopping) ?? reporting;

        // If either task fails, the Eye must end without waiting for the other.
        await await Task.WhenAny(reporting, delivering);
        await Task.WhenAll(reporting, delivering);
        return ExitCodes.Success;

        async Task<QueuedReport[]> CollectAsync() =>
            [.. (await collector.CollectAsync(stopping)).Select(report => new QueuedReport(report.Host, report.ToUtf8()))];

        async Task ReportAsync()
        {
            _memory.CollectBetweenCycles();
            var reports = await CollectAsync();
            await (sender?.PostAsync(reports, stopping) ?? Task.FromResult(Print(reports)));
        }
    }

    private static void Start(ReportCollector collector)
    {
        try
        {
            collector.Start();
        }
        catch (ProbeException e)
        {
            throw new CommandException(e.Message);
        }
    }

    private static string? StateFolder()
    {
        if (Environment.GetEnvironmentVariable("XDG_STATE_HOME") is { Length: > 0 } state)
        {
            return Path.Join(state, "argus-eye");
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length > 0 ? Path.Join(home, ".local", "state", "argus-eye") : null;
    }

    private bool Print(QueuedReport[] reports)
    {
        foreach (var report in reports)
        {
            output.Write(report.Body);
        }

        return true;
    }

    /// <summary>Null if no line has <c>flows --store</c>.</summary>
    private BatchSender? StoreFlows(
        IReadOnlyList<ProbeLine> lines, ParseResult parsed, HeadClient head, string? spool, string host)
    {
        BatchSender? sender = null;
        foreach (var line in lines)
        {
            if (line.Probe is FlowsProbe { Stores: true } probe)
            {
                sender ??= _delivery.CreateBatchSender(parsed, head, spool, machine.Time, diagnostics.Write);
                probe.StoreThrough(sender, line.Host ?? host);
            }
        }

        sender?.Start();
        return sender;
    }
}
