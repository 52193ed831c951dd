using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Findings;
using Argus.Eye.Flows.Hooks;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>
/// The way of a record through the probe. Totals and findings see it first, so nothing later can change or delay them. Then
/// come the hook, the aggregation rules and the outputs. Whoever calls Add or Report holds the lock.
/// </summary>
internal sealed class FlowPipeline : IFlowSink, IAsyncDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly FlowsOptions _options;
    private readonly Lock _gate;
    private readonly TimeProvider _time;
    private readonly ScanFinder _scans;
    private readonly WatchList[] _lists;
    private readonly LiveExports _exports;
    private readonly FlowOutputs? _outputs;
    private readonly FlowHook? _hook;
    private readonly IFlowSink? _onward;
    private ITimer? _timer;
    private long _started;
    private TimeSpan _now;

    public FlowPipeline(FlowsOptions options, Lock gate, TimeProvider time)
    {
        (_options, _gate, _time) = (options, gate, time);
        (Traffic, Store) = (new(options), options.Stores ? new() : null);
        _scans = new(options.ScanThreshold, options.FloodThreshold);
        _lists = [.. options.WatchFiles.Select(path => new WatchList(path))];
        _exports = new(options, time);
        _outputs = options.HasOutputs ? new(options.Aggregation, [.. _exports.Writers.Append(Store).OfType<IFlowSink>()]) : null;
        _hook = options.Hook is null ? null : new(options.Hook, options.HookFilter, gate, _outputs, time);
        _onward = (IFlowSink?)_hook ?? _outputs;
    }

    public TrafficAggregator Traffic { get; }

    public FlowForwarder? Store { get; }

    public void Start()
    {
        _exports.Start();
        _hook?.Start();
        _started = _time.GetTimestamp();
        _timer = _time.CreateTimer(_ => Advance(), null, Tick, Tick);
    }

    public void Add(in FlowRecord flow)
    {
        Traffic.Add(flow);
        if (ScanFinder.MayMatter(flow) | _lists.Length > 0)
        {
            Examine(flow);
        }

        _onward?.Add(flow);
    }

    /// <summary>Call it without the lock.</summary>
    public void RefreshLists() => Array.ForEach(_lists, list => list.Refresh());

    public void Report(PartsReport report)
    {
        if ((List<XElement>)[.. _scans.Report(), .. _lists.SelectMany(list => list.Report(report, _now))] is [_, ..] findings)
        {
            report.Results.Add(new("findings", findings));
        }

        _hook?.Report(report);
        _exports.Report(report);
        if (_outputs?.Aggregator is { } aggregator)
        {
            report.Count("aggregation-full", aggregator.EndedEarly);
            report.Parts.AddRange(_options.Aggregation.Select((rule, index) =>
                new XElement("rule", new XAttribute("name", rule.Name), new XAttribute("flows", aggregator.Matched[index]))));
        }
    }

    /// <summary>Call it once no record can come. Each stage is emptied into the next.</summary>
    public async ValueTask DisposeAsync()
    {
        await (_timer?.DisposeAsync() ?? default);
        await (_hook?.DisposeAsync() ?? default);
        lock (_gate)
        {
            _outputs?.Finish();
        }

        await (Store?.DisposeAsync() ?? default);
        await _exports.DisposeAsync();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Examine(in FlowRecord flow)
    {
        if (flow.Twin == Twin.None && (!flow.IsRepeat || flow.Event == FirewallEvent.Denied))
        {
            _scans.Add(flow);
            foreach (var list in _lists)
            {
                list.Add(flow, _now);
            }
        }
    }

    private void Advance()
    {
        lock (_gate)
        {
            _now = _time.GetElapsedTime(_started);
            _scans.Advance(_now);
            _hook?.Advance(_now);
            _outputs?.Aggregator?.Advance(_now);
            _outputs?.Flush();
        }
    }
}
