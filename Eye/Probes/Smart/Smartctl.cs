using System.Text.Json;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.Smart;

/// <summary>Runs smartctl so that it wakes no drive.</summary>
/// <param name="timeout">For each run.</param>
internal sealed class Smartctl(TimeSpan timeout, ProbeContext context)
{
    private readonly Tool _tool =
        Tool.Find("smartctl") ?? throw new ProbeException("smartctl is not installed, or not in PATH; install smartmontools");

    // Not --scan-open, which can wake a drive.
    public async Task<List<DrivePath>> ScanAsync(CancellationToken cancellation)
    {
        var (answer, exitCode) = await RunAsync(["--scan"], cancellation);
        if (exitCode != 0)
        {
            throw new ProbeException($"smartctl --scan ended with {exitCode}: {answer.Messages}");
        }

        // A scan calls SATA drives "scsi" too, and asking them as such would give no attributes.
        return
        [
            .. answer["devices"].Items().Where(each => each["name"].Text is [not '-', ..])
                .Select(each => new DrivePath(each["name"].Text!, each["type"].Text is not "scsi" and var type ? type : null)),
        ];
    }

    public async Task<DriveReading> ReadAsync(DrivePath path, CancellationToken cancellation)
    {
        // Finding out the type may wake a drive, so smartctl is told where the kernel knows it.
        var isSata = context.System.ReadIfPresent($"sys/block/{Path.GetFileName(path.Device)}/device/vendor")?.Trim() == "ATA";
        string[] type = (path.Type ?? (isSata ? "sat" : null)) is { } known ? ["-d", known] : [];
        try
        {
            var (answer, exitCode) = await RunAsync(["--all", "-n", "standby", .. type, path.Device], cancellation);
            return new(path.Label, answer, exitCode);
        }
        catch (Exception e) when (e is ProbeException or SubprocessException)
        {
            return new(path.Label, e.Message);
        }
    }

    private async Task<(SmartctlAnswer Answer, int ExitCode)> RunAsync(string[] arguments, CancellationToken cancellation)
    {
        using var limit = new CancellationTokenSource(timeout, context.Time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(limit.Token, cancellation);
        ToolOutput? run = null;
        try
        {
            run = await _tool.RunAsync(["--json", .. arguments], either.Token);
            return (SmartctlAnswer.Parse(run.Output), run.ExitCode);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new ProbeException($"smartctl did not answer within {timeout.TotalSeconds} s");
        }
        catch (JsonException)
        {
            throw new ProbeException(
                $"smartctl ended with {run!.ExitCode} and printed no JSON, which takes version 7.0 or later. {run.Errors}");
        }
    }
}
