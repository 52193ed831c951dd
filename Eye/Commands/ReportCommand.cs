using System.CommandLine;
using Argus.Eye.Delivery;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;
using Argus.Eye.Reports;

namespace Argus.Eye.Commands;

/// <summary>The Eye's main job: run the probes, then send or print the reports, once or at an interval.</summary>
internal sealed class ReportCommand(ProbeContext machine, RootOption root, Stream output, Diagnostics diagnostics)
{
    private const string DropInFolder = "/etc/argus/probes.d";

    private readonly ReportOptions _report = new();
    private readonly DeliveryOptions _delivery = new();
    private readonly HandOutOptions _handOut = new();
    private readonly ServiceMemory _memory = new();
    private readonly Option<bool> _print = new("--print") { Description = "Print the report and send it nowhere." };

    public IEnumerable<Option> Options => [.. _delivery.All, .. _report.All, .. _handOut.All, root.Option, _print];

    public async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        var context = root.Apply(machine, parsed);
        var settings = _report.Read(parsed, context.System);
        var (isService, probesFile) = (parsed.GetValue(_report.Every) is not null, parsed.GetValue(_report.ProbesFile));
        using var head = parsed.GetValue(_print) ? null : _delivery.CreateClient(parsed);
        var user = head is null ? null : StateFolder.OfUser();
        context = context with
        {
            IsService = isService,
            StateFolder = isService ? null : user,
            PluginFolder = user is null ? null : Path.Join(user, "plugins"),
            FlowFolder = user is null ? null : Path.Join(user, "flows"),
        };

        // Eyes of one user share the state folder, but must not send each other's reports.
        var identity = $"{head?.Address} {settings.Host} {probesFile}";
        var spool = user is null ? null : Path.Join(user, "spool", $"{StableHash.Of(identity):x8}");

        // A trial must not take events from the Eye that reports.
        var isTrial = head is not { IsDryRun: false };
        var state = StateFolder.Of(identity + context.System.Suffix, keepsResults: !isTrial);

        // Ends after the probes, so that it can deliver what they flush.
        await using var flows = new FlowStorage(
            settings.Host,
            isTrial ? null : () => _delivery.CreateBatchSender(parsed, head!, spool, machine.Time, diagnostics.Write));

        // A Head may be set to take more than the default limits. It names its own when it refuses a report.
        await using var collector =
            new ReportCollector([], head is null ? settings : settings with { Limits = ReportLimits.None }, context);
        var allowance = _handOut.Read(parsed);
        var files = new ProbesFiles(probesFile, diagnostics.Write, OperatingSystem.IsLinux() ? DropInFolder : null)
        {
            MayBeEmpty = allowance is not null,
        };
        var lines = new LinesInForce(files, collector, context, state, flows.Connect, diagnostics.Write);
        var handedOut = allowance is null || head is null
            ? null
            : new HandedOutLines(head, allowance, new(state.PathOf("head", "")), settings.Host, settings.Tags);
        var noticed = new NoticedServices(context.System, machine.Time);
        var fromHead = await LinesFromHeadAsync();
        await lines.UpdateAsync(fromHead);
        // A mistake that was only a warning must not stop the whole Eye at the next reboot.
        if (lines.Errors.Count > 0 && isService && !isTrial && files.IsFolder)
        {
            await lines.StartInPartAsync(fromHead);
        }

        if (lines.Errors.Count > 0 && !lines.IsPartial)
        {
            throw new CommandException(string.Join('\n', lines.Errors));
        }

        var sender = head is null ? null : new ReportSender(
            head, _delivery.CreateSpool(parsed, head, spool, machine.Time), TimeSpan.FromSeconds(settings.HeartbeatSeconds),
            machine.Time, diagnostics.Write);
        if (!isService)
        {
            var reports = await CollectAsync();
            var done = sender is null ? Print(reports) : await sender.DeliverAsync(reports, collector.Commit, stopping);
            return done ? ExitCodes.Success : ExitCodes.Failure;
        }

        if (settings.HeartbeatSeconds <= settings.EverySeconds)
        {
            diagnostics.Write(
                $"the heartbeat should be longer than --every, or graphs will have gaps; try -h {2 * settings.EverySeconds}");
        }

        ServiceMemory.ReturnLargeBlocks();
        var isFirst = true;
        var reporting =
            new ReportSchedule(settings.Host, () => collector.StepSeconds, machine.Time).RunAsync(ReportAsync, stopping);
        var delivering = sender?.RunAsync(stopping) ?? reporting;

        // If either task fails, the Eye must end without waiting for the other.
        await await Task.WhenAny(reporting, delivering);
        await Task.WhenAll(reporting, delivering);
        return ExitCodes.Success;

        async Task<LineText[]> LinesFromHeadAsync() => handedOut is null
            ? []
            : await handedOut.ReadAsync(TimeSpan.FromSeconds(Math.Min(5, settings.EverySeconds / 4.0)), machine.Time, stopping);

        async Task<QueuedReport[]> CollectAsync()
        {
            head?.State = new(settings.Host, OutgoingReport.Version)
            {
                Source = settings.Source ?? "",
                TakesLines = allowance is not null,
                Noticed = noticed.Beyond(lines.Lines),
            };
            var reports = await collector.CollectAsync(stopping, lines.Faults(handedOut?.Failure));
            return [.. reports.Select(report => new QueuedReport(report.Host, report.ToUtf8()))];
        }

        async Task ReportAsync()
        {
            _memory.CollectBetweenCycles();
            await (isFirst ? Task.CompletedTask : lines.UpdateAsync(await LinesFromHeadAsync()));
            isFirst = false;
            var reports = await CollectAsync();
            await (sender?.PostAsync(reports, collector.Commit, stopping) ?? Task.FromResult(Print(reports)));
        }

        bool Print(QueuedReport[] reports)
        {
            Array.ForEach(reports, report => output.Write(report.Body));
            collector.Commit();
            return true;
        }
    }
}
