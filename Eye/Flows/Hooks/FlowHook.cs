using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Hooks;

/// <param name="Folder">Where it runs.</param>
internal sealed record HookCommand(string Path, string[] Arguments, string Folder);

/// <summary>Gives flows to the user's program, and takes its labels, values and events.</summary>
internal sealed class FlowHook : IFlowSink, IAsyncDisposable
{
    private readonly string _name;
    private readonly FlowFilter _filter;
    private readonly Lock _gate;
    private readonly IFlowSink? _next;
    private readonly HeldFlows? _held;
    private readonly HookResults _results;
    private readonly HookProcess _process;
    private readonly FlowJsonWriter _writer;
    private TimeSpan _now;
    private ulong _lastId;
    private TimeSpan? _firstGiven;
    private bool _hasPrinted;
    private ulong _late;
    private ulong _badLines;
    private string? _lastFault;

    /// <param name="gate">Held by whoever calls any other member than Start and DisposeAsync.</param>
    /// <param name="next">Null if flows go nowhere else, so that none need wait for labels.</param>
    public FlowHook(HookCommand command, FlowFilter filter, Lock gate, IFlowSink? next, TimeProvider time)
    {
        (_name, _filter, _gate, _next) = (Path.GetFileName(command.Path), filter, gate, next);
        (_held, _results) = (next is null ? null : new(next), new(time));
        _process = new(command, Answer, Ended, time);
        _writer = new(_process.Post);
    }

    public void Start() => _process.Start();

    public void Add(in FlowRecord flow)
    {
        if (flow.IsRepeat || flow.Twin != Twin.None || !_filter.Matches(flow))
        {
            _next?.Add(flow);
            return;
        }

        _held?.Hold(flow, _now);
        _firstGiven ??= _now;
        _writer.Add(flow, ++_lastId);
    }

    public void Advance(TimeSpan now)
    {
        _now = now;
        _writer.Flush();
        _held?.Release(heldBefore: now - HeldFlows.LongestWait);
    }

    public void Report(PartsReport report)
    {
        var (restarts, skipped) =
            (report.Count("hook-restarts", _process.Restarts), report.Count("hook-skipped", _process.Skipped));
        var (late, badLines) = (report.Count("hook-late", _late), report.Count("hook-bad-lines", _badLines));
        var dropped = report.Count("hook-dropped-results", _results.Dropped);
        var reason = restarts > 0 || !_process.IsSteady ? _process.LastFailure
            : skipped > 0 ? $"it is too slow, so it was not given {skipped} flows; narrow them with --hook-filter"
            : badLines > 0 ? $"{badLines} of its lines were not understood, the last because {_lastFault}"
            : late > 0 ? $"its labels came too late for {late} flows; it must answer within {HeldFlows.LongestWait.Seconds} s, "
                + "so have it flush each line"
            : dropped > 0 ? $"{dropped} results were dropped; it may have {HookResults.MaxNames} values, as many counts, "
                + $"and {HookResults.MaxEvents} events in a report"
            : null;
        report.Parts.Add(PartsReport.Part("hook", _name, reason, new XAttribute("flows", _lastId)));
        report.Results.AddRange(_results.Take());

        // Not unwell, since a hook may only pass flows on.
        if (!_hasPrinted && _now - _firstGiven > HeldFlows.LongestWait)
        {
            report.Results.Add(ProbeElement.Note(
                $"The hook has been given {_lastId} flows and has printed nothing. "
                + "If it should answer, have it flush each line."));
        }
    }

    /// <summary>Gives the program a moment to answer for the last flows, and then lets them all go on.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (_gate)
        {
            _writer.Dispose();
        }

        await _process.DisposeAsync();
        lock (_gate)
        {
            _held?.Release(heldBefore: TimeSpan.MaxValue);
        }
    }

    private void Answer(ReadOnlyMemory<byte> line)
    {
        _hasPrinted = true;
        try
        {
            var answer = HookAnswer.Parse(line);
            lock (_gate)
            {
                _results.Add(answer);
                if (answer.Id > _lastId)
                {
                    throw new FormatException($"no flow has had the id {answer.Id}");
                }

                var isLate = answer.Id != 0 && _held?.TryAnswer(answer.Id, answer.Labels) == false;
                _late += isLate && answer.Labels is not null ? 1u : 0u;
            }
        }
        catch (FormatException e)
        {
            lock (_gate)
            {
                (_badLines, _lastFault) = (_badLines + 1, e.Message);
            }
        }
    }

    private void Ended()
    {
        lock (_gate)
        {
            _results.ForgetValues();
        }
    }
}
