using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Metering;
using Argus.Support.Packets;

namespace Argus.Eye.Tests.Flows.Metering;

/// <summary>A meter with the probe's options, and what it has given.</summary>
internal sealed class MeterBench : IFlowSink, IDisposable
{
    public MeterBench(params string[] options)
    {
        var parsed = FlowsOptions.Parse(
            ["--capture", "none", .. options.Contains("--max-flows") ? options : ["--max-flows=999", .. options]]);
        Meter = new(parsed.Meter, FlowNamer.Before(this, parsed));
    }

    public FlowMeter Meter { get; }

    public List<FlowRecord> Flows { get; } = [];

    /// <summary>Each frame comes a millisecond after the one before.</summary>
    public long Now { get; set; } = PcapFile.Start;

    /// <summary>The one flow that the segments make up.</summary>
    public static FlowRecord FlowOf(IEnumerable<Segment> segments, params string[] options)
    {
        using var bench = new MeterBench(options);
        return Assert.Single(bench.Send([.. segments]).End());
    }

    public void Add(in FlowRecord flow) => Flows.Add(flow);

    public MeterBench Send(params Segment[] segments) => Send(LinkType.Ethernet, [.. segments.Select(segment => segment.Frame)]);

    public MeterBench Send(LinkType link, params byte[][] frames)
    {
        Array.ForEach(frames, frame => Meter.Add(new(link, Now += 1000, frame, (uint)frame.Length)));
        return this;
    }

    public MeterBench Wait(double seconds)
    {
        Meter.Advance(Now += (long)(seconds * 1e6));
        return this;
    }

    public List<FlowRecord> End()
    {
        Meter.Flush();
        return Flows;
    }

    public void Dispose() => Meter.Dispose();
}
