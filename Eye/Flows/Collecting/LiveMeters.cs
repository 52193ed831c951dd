using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Metering;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Probes;
using Argus.Eye.Reports;
using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>What <c>--capture</c> adds to the probe: a meter for each interface, and a report on them.</summary>
internal sealed class LiveMeters : IAsyncDisposable
{
    /// <summary>Losing one packet in this many is worth a warning.</summary>
    private const ulong ToleratedLoss = 1000;

    private static readonly GraphBuilder Packets = new("Captured packets", "packets/s");
    private static readonly GraphBuilder Flows = new("Flows being metered", "flows");

    private readonly List<Metered> _interfaces = [];
    private RunningCounter _drops;

    /// <param name="sink">Is called with the lock held.</param>
    public LiveMeters(FlowsOptions options, CaptureRegistry captures, Lock gate, IFlowSink sink)
    {
        foreach (var name in options.Interfaces)
        {
            var index = OperatingSystem.IsWindows() ? 0 : CaptureDevice.IndexOf(name);
            var meter = new FlowMeter(options.Meter with { Domain = index }, new LockedSink(gate, sink));
            var tap = new CaptureTap(new(name, options.Filter, options.IsPromiscuous, options.CaptureBufferBytes), meter);
            _interfaces.Add(new(meter, tap, captures.Join(tap)));
        }
    }

    /// <exception cref="ProbeException">Says what to install, grant or correct.</exception>
    public void Start()
    {
        try
        {
            Subprocess.WithholdRawSockets();
            _interfaces.ForEach(each => each.Capture.Start());
        }
        catch (CaptureException e)
        {
            throw new ProbeException(e.Message);
        }
    }

    public string? TakeFailure() =>
        _interfaces.Select(each => each.Tap.TakeFailure()).FirstOrDefault(failure => failure is not null);

    /// <summary>Gives the packets that the kernel dropped.</summary>
    public CounterValue Report(PartsReport report)
    {
        report.Count("unreadable-packets", _interfaces.Aggregate(0UL, (sum, each) => sum + each.Meter.Unreadable));
        report.Count("flow-cache-full", _interfaces.Aggregate(0UL, (sum, each) => sum + each.Meter.EndedEarly));
        foreach (var each in _interfaces)
        {
            var (name, frames, drops) =
                (each.Tap.Settings.Interface, each.Frames.ReadAt(each.Tap.Frames), each.Drops.ReadAt(each.Tap.Drops));
            var loss = drops.Recent > 0 && drops.Recent >= frames.Recent / ToleratedLoss
                ? $"the kernel dropped {drops.Recent} of {drops.Recent + frames.Recent} packets, so the figures are too low. "
                    + "Give the Eye more CPU time, raise --capture-buffer or narrow --filter"
                : null;
            _drops.Add(drops.Recent);
            report.Parts.Add(PartsReport.Part(
                "capture", name, each.Tap.Outage ?? loss,
                each.Tap.Settings.Filter is { } filter ? new XAttribute("filter", SafeText.ForXml(filter)) : null,
                Packets.Counter("packets", GraphBuilder.SeriesName("captured", name), frames.Total),
                Packets.Counter("dropped", GraphBuilder.SeriesName("capture-drops", name), drops.Total),
                Flows.Gauge("flows", GraphBuilder.SeriesName("cached-flows", name), each.Meter.Flows)));
        }

        return _drops.Read();
    }

    /// <summary>Returns once the sink has had every flow.</summary>
    public async ValueTask DisposeAsync()
    {
        await Task.WhenAll(_interfaces.Select(each => each.Capture.DisposeAsync().AsTask()));
        _interfaces.ForEach(each => each.Meter.Dispose());
    }

    private sealed record Metered(FlowMeter Meter, CaptureTap Tap, SharedCapture Capture)
    {
        public RunningCounter Frames;
        public RunningCounter Drops;
    }

    private sealed class LockedSink(Lock gate, IFlowSink sink) : IFlowSink
    {
        public void Add(in FlowRecord flow)
        {
            lock (gate)
            {
                sink.Add(flow);
            }
        }
    }
}
