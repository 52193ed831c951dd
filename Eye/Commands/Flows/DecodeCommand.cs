using System.CommandLine;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Commands.Flows;

/// <summary><c>argus-eye flows decode FILE</c>: the flow records that were exported in a capture.</summary>
internal sealed class DecodeCommand(TimeProvider time, Stream output, Diagnostics diagnostics)
    : CaptureCommand(OptionUse.Decode, time, output, diagnostics)
{
    private readonly Option<int[]> _ports = new("--port")
    {
        HelpName = "PORT",
        Description = "Decode only what was sent to this UDP port. Repeatable.",
    };

    public Command Define()
    {
        _ports.Validators.Add(given =>
        {
            if (given.Tokens.Any(token => WholeNumber.Parse(token.Value, 1, (int)ushort.MaxValue) is null))
            {
                given.AddError("--port takes a number from 1 to 65535");
            }
        });
        return Define("decode", "Print the NetFlow, IPFIX and sFlow records of a capture as JSON Lines.", _ports);
    }

    protected override void Read(ParseResult parsed, FlowsOptions options, CaptureSource capture, IFlowSink sink)
    {
        var ports = parsed.GetValue(_ports) ?? [];

        // A file has an end, so its templates may come as late as they like.
        var patient = new DecoderOptions
        {
            HoldTime = TimeSpan.MaxValue,
            TemplateLifetime = TimeSpan.MaxValue,
            Elements = options.Elements,
            ManualRate = options.Rates.Of,
            ManualDirection = options.Directions.Of,
        };
        var (decoder, reader) = (new FlowDecoder(patient, sink), new UdpReader());
        try
        {
            foreach (var datagram in reader.Read(capture.Stream, capture.BeforeWaiting)
                .Where(datagram => ports.Length == 0 || ports.Contains(datagram.DestinationPort)))
            {
                decoder.Decode(datagram.Payload.Span, datagram.Source, datagram.SourcePort, datagram.UnixMilliseconds);
            }
        }
        finally
        {
            ReportLosses(reader, decoder);
        }

        if (reader.UnknownLinkType is { } link && decoder.Total.Datagrams == 0)
        {
            throw UnknownLink(capture.Path, link);
        }

        if (decoder.Total.Datagrams == decoder.Total.ErrorsOf(DecodeError.UnknownVersion))
        {
            Diagnostics.Write(
                $"{capture.Path} holds no whole NetFlow, IPFIX or sFlow datagram; for other packets, use flows meter");
        }
    }

    private void ReportLosses(UdpReader reader, FlowDecoder decoder)
    {
        (long Count, string What)[] losses =
        [
            (reader.CutShort, "datagrams cut off by the snap length (capture with -s 0)"),
            (reader.MissingFragments, "datagrams that lack a fragment (a port filter in tcpdump drops fragments)"),
            (decoder.Total.MissingTemplates - decoder.RecoveredSets, "data sets without a template (capture for longer)"),
            .. Enum.GetValues<DecodeError>()
                .Select(cause => (decoder.Total.ErrorsOf(cause), $"{DecoderCounters.NameOf(cause)} errors")),
        ];
        foreach (var (count, what) in losses.Where(loss => loss.Count > 0))
        {
            Diagnostics.Write($"{what}: {count}");
        }

        var causes = Enum.GetValues<DecodeError>().Where(cause => decoder.Total.ErrorsOf(cause) > 0);
        foreach (var advice in causes.Select(DecoderCounters.AdviceOn).OfType<string>())
        {
            Diagnostics.Write(advice);
        }
    }
}
