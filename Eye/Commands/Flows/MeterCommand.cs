using System.CommandLine;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Metering;

namespace Argus.Eye.Commands.Flows;

/// <summary><c>argus-eye flows meter FILE</c>: the flows that the packets of a capture make up.</summary>
internal sealed class MeterCommand(TimeProvider time, Stream output, Diagnostics diagnostics)
    : CaptureCommand(OptionUse.Meter, time, output, diagnostics)
{
    public Command Define() => Define("meter", "Print the flows that the packets of a capture make up, as JSON Lines.");

    protected override void Read(ParseResult parsed, FlowsOptions options, CaptureSource capture, IFlowSink sink)
    {
        using var filter = options.Filter is null ? null : new PacketFilter(options.Filter);
        using var meter = new FlowMeter(options.Meter, sink);
        var (link, isKnown, unknownLink, passedOver, frames) = ((LinkType)(-1), false, 0, 0L, 0L);
        try
        {
            for (var file = new CaptureFile(capture.Stream, BeforeWaiting); file.TryRead(out var frame); frames++)
            {
                if (frame.Link != link)
                {
                    (link, isKnown) = (frame.Link, Enum.IsDefined(frame.Link));
                }

                if (!isKnown)
                {
                    (unknownLink, passedOver) = ((int)link, passedOver + 1);
                }
                else if (filter?.Passes(frame) != false)
                {
                    meter.Queue(frame);
                }
            }
        }
        finally
        {
            meter.CountQueued();
            meter.Flush();
            Tell(meter.Unreadable, "packets whose IP header is damaged or cut off, which are not counted");
            Tell(meter.EndedEarly, "flows that were given out early, to stay within --max-flows");
        }

        if (frames == 0)
        {
            filter?.Prepare(LinkType.Ethernet);
        }
        else if (passedOver == frames)
        {
            throw UnknownLink(capture.Path, unknownLink);
        }

        Tell((ulong)passedOver, $"frames of an unknown link type, such as {unknownLink}, which are not counted");

        void BeforeWaiting()
        {
            meter.CountQueued();
            capture.BeforeWaiting?.Invoke();
        }
    }

    private void Tell(ulong count, string what)
    {
        if (count > 0)
        {
            Diagnostics.Write($"{what}: {count}");
        }
    }
}
