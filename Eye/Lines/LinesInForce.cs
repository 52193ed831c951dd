using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;
using Argus.Eye.Reports;

namespace Argus.Eye.Lines;

/// <summary>
/// Keeps a collector's lines in step with the probes files and the Head. Wrong files leave the lines as they are.
/// </summary>
/// <param name="prepare">Is given the lines that are about to start.</param>
internal sealed class LinesInForce(
    ProbesFiles files, ReportCollector collector, ProbeContext context, StateFolder state, Action<List<ProbeLine>> prepare,
    Action<string> warn)
{
    private const int RetrySeconds = 600;
    private const string Unchanged = "the probes from before the change still run";

    private LineSet? _set;
    private List<LineText> _own = [];
    private LineText[] _handedOut = [];
    private List<string> _errors = [];
    private List<string> _warned = [];
    private List<LineText> _wrong = [];

    // Starting listeners that fail would interrupt those that they replace, so it is not tried at every report.
    private (List<LineText> Lines, long Time)? _unstartable;

    public IReadOnlyList<ProbeLine> Lines => _set?.Lines ?? [];

    /// <summary>Empty if the files' lines are in force.</summary>
    public IReadOnlyList<string> Errors => _errors;

    /// <summary>Whether the files were wrong from the start, and their other lines are in force.</summary>
    public bool IsPartial { get; private set; }

    /// <summary>After a first update that failed, starts the lines that are right, if there are any.</summary>
    public async Task StartInPartAsync(LineText[] handedOut)
    {
        var errors = _errors;
        IsPartial = _set is null && ReadOwn() is { } own && await TryApplyAsync([.. own.Except(_wrong)], handedOut);
        _errors = errors;
    }

    public async Task UpdateAsync(LineText[] handedOut)
    {
        var own = ReadOwn();
        var isNew = own is not null && (_set is null || !own.SequenceEqual(_own));
        if (isNew && !IsUnstartable(own!) && await TryApplyAsync(own!, handedOut))
        {
            IsPartial = false;
            return;
        }

        // A refused line may have lacked a file that has come since.
        if (_set is not null && (handedOut != _handedOut || _set.Refusals.Count > 0))
        {
            var errors = _errors;
            await TryApplyAsync(_own, handedOut);
            _errors = errors;
        }

        _errors = own is not null && !isNew ? [] : _errors;
    }

    /// <summary>The probe through which the Head learns what is wrong; null if nothing is. Also warns of what is new.</summary>
    public XElement? Faults(string? handOutFailure)
    {
        List<string> refusals = [.. _set?.Refusals ?? [], .. handOutFailure is null ? [] : new[] { handOutFailure }];
        List<string> all = [.. _errors, .. refusals];
        all.Except(_warned).ToList().ForEach(warn);
        _warned = all;
        return all.Count == 0 ? null : ProbeElement.Of(
            "eye",
            Fault("probes-file", files.Name, IsPartial ? "its wrong lines do not run" : Unchanged, _errors),
            Fault("lines", "from the Head", "not all are in force", refusals));
    }

    private static XElement? Fault(string element, string name, string effect, List<string> causes) => causes.Count == 0
        ? null
        : new(element, new XAttribute(ReportNames.Name, name),
            Health.Warning($"{effect}: {string.Join("; ", causes)}").ToAttributes());

    private bool IsUnstartable(List<LineText> own) => _unstartable is var (lines, time) && own.SequenceEqual(lines)
        && context.Time.GetElapsedTime(time).TotalSeconds < RetrySeconds;

    private List<LineText>? ReadOwn()
    {
        try
        {
            return files.Read();
        }
        catch (IOException e)
        {
            (_errors, _unstartable) = ([e.Message], null);
            return null;
        }
    }

    private async Task<bool> TryApplyAsync(List<LineText> own, LineText[] handedOut)
    {
        var set = new LineSet([.. own, .. handedOut], context, state, _set);
        if (set.Errors.Count == 0 && !set.Lines.Exists(line => line.Allowance is null) && !files.MayBeEmpty)
        {
            set.Errors.Add($"{files.Name} lists no probes");
        }

        set.Errors.AddRange(set.NameAdapters().Select(error => $"{files.Name}: {error}"));
        if ((_errors = set.Errors).Count > 0)
        {
            _wrong = set.Wrong;
            _set?.NameAdapters();
            return false;
        }

        var former = _set;
        if (await StartAsync(set) is not { } failure)
        {
            (_own, _handedOut) = (own, handedOut);
            state.Prune(context.Time.GetUtcNow(), [.. set.StatesReplacedSince(former ?? set)]);
            return true;
        }

        (_errors, _unstartable) = ([failure], (own, context.Time.GetTimestamp()));
        if (former is not null)
        {
            // The probes that made way have been disposed, so they are made again.
            var restored = new LineSet([.. _own, .. _handedOut], context, state, set);
            restored.NameAdapters();
            _errors.AddRange(restored.Errors.Append(await StartAsync(restored)).OfType<string>().Select(
                cause => $"an earlier line has stopped too: {cause}"));
        }

        return false;
    }

    /// <returns>Why a probe could not start, or null.</returns>
    private async Task<string?> StartAsync(LineSet set)
    {
        var running = Lines.Select(line => line.Probe).ToHashSet();
        var fresh = set.Lines.FindAll(line => !running.Contains(line.Probe));

        // First, so that the ports of the lines that end are free.
        await collector.ReplaceAsync((_set = set).Lines);
        prepare(fresh);
        string? failure = null;
        foreach (var line in fresh)
        {
            try
            {
                (line.Probe as IBackgroundProbe)?.Start();
            }
            catch (ProbeException e)
            {
                failure ??= e.Message;
            }
        }

        return failure;
    }
}
