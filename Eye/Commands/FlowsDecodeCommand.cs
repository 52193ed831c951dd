using System.CommandLine;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

/// <summary><c>argus-eye flows decode FILE</c>: the flow records of a capture, as JSON Lines.</summary>
internal sealed class FlowsDecodeCommand(Stream output, Diagnostics diagnostics)
{
    private const string StandardInput = "-";

    private readonly Argument<string> _file = new("FILE") { Description = "A pcap or pcapng file, or - for standard input." };

    private readonly Option<int[]> _ports = new("--port")
    {
        HelpName = "PORT",
        Description = "Decode only what was sent to this UDP port. Repeatable.",
    };

    private readonly Option<string[]> _elements = new("--element")
    {
        HelpName = NamedElement.Syntax,
        Description = "Print a further information element. Repeatable.",
    };

    private readonly Option<string[]> _rates = new("--sampling")
    {
        HelpName = ManualRates.Syntax,
        Description = "Take one packet in N as the rate of an address or network, or of every exporter. Repeatable.",
    };

    private readonly Option<string[]> _directions = new("--direction")
    {
        HelpName = ManualDirections.Syntax,
        Description = "Count the records of this direction, and mark the others as repeats. Repeatable.",
    };

    public Command Define()
    {
        var decode = new Command("decode", "Print the NetFlow, IPFIX and sFlow records of a capture as JSON Lines.")
        {
            _file, _ports, _elements, _rates, _directions,
        };

        // Reading a pipe blocks, so a signal must not have to wait for it.
        decode.SetAction((parsed, stopping) => Task.Run(() => Run(parsed), stopping).WaitAsync(stopping));
        return new("flows", "Work with flow exports.") { decode };
    }

    private static Stream Open(string path) => path switch
    {
        StandardInput => new BufferedStream(Console.OpenStandardInput()),
        "" => throw new FileNotFoundException(),
        _ when Directory.Exists(path) => throw new IOException("it is a folder"),
        _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 64 << 10),
    };

    private int Run(ParseResult parsed)
    {
        var path = parsed.GetRequiredValue(_file);
        var ports = parsed.GetValue(_ports) ?? [];
        if (ports.Any(port => port is < 1 or > ushort.MaxValue))
        {
            throw CommandException.Misuse("--port takes a number from 1 to 65535");
        }

        using var writer = new FlowJsonWriter(output);

        // A file has an end, so its templates may come as late as they like.
        var options = new DecoderOptions
        {
            HoldTime = TimeSpan.MaxValue,
            TemplateLifetime = TimeSpan.MaxValue,
            Elements = Elements(parsed),
            ManualRate = Rules(parsed, _rates, ManualRates.None).Of,
            ManualDirection = Rules(parsed, _directions, ManualDirections.None).Of,
        };
        var decoder = new FlowDecoder(options, writer);
        var reader = new UdpReader();
        try
        {
            using var capture = Open(path);
            foreach (var datagram in reader.Read(capture)
                .Where(datagram => ports.Length == 0 || ports.Contains(datagram.DestinationPort)))
            {
                decoder.Decode(datagram.Payload.Span, datagram.Source, datagram.SourcePort, datagram.UnixMilliseconds);
                writer.Flush();
            }
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            var cause = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : e.Message;
            throw new CommandException($"cannot read the capture {path}: {cause}");
        }
        finally
        {
            ReportLosses(reader, decoder);
        }

        if (reader.UnknownLinkType is { } link && decoder.Total.Datagrams == 0)
        {
            throw new CommandException(
                $"{path} has link type {link}; capture on an Ethernet, loopback or tunnel interface, or with -i any");
        }

        if (decoder.Total.Datagrams == decoder.Total.ErrorsOf(DecodeError.UnknownVersion))
        {
            diagnostics.Write($"{path} holds no whole NetFlow, IPFIX or sFlow datagram");
        }

        return ExitCodes.Success;
    }

    private IReadOnlyList<NamedElement> Elements(ParseResult parsed)
    {
        try
        {
            return NamedElement.ParseAll(parsed.GetValue(_elements) ?? []);
        }
        catch (FormatException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }

    private static ExporterRules<T> Rules<T>(ParseResult parsed, Option<string[]> option, ExporterRules<T> none)
        where T : struct => (parsed.GetValue(option) ?? []).Aggregate(none, (rules, text) =>
    {
        try
        {
            return rules.With(text);
        }
        catch (ProbeException e)
        {
            throw CommandException.Misuse($"{option.Name} '{text}': {e.Message}");
        }
    });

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
            diagnostics.Write($"{what}: {count}");
        }

        var causes = Enum.GetValues<DecodeError>().Where(cause => decoder.Total.ErrorsOf(cause) > 0);
        foreach (var advice in causes.Select(DecoderCounters.AdviceOn).OfType<string>())
        {
            diagnostics.Write(advice);
        }
    }
}
