using System.CommandLine;
using Argus.Eye.Flows.Capture;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands.Flows;

/// <summary>A command that makes flows of a capture file, and prints or exports them.</summary>
internal abstract class CaptureCommand(OptionUse use, TimeProvider time, Stream output, Diagnostics diagnostics)
{
    private const string StandardInput = "-";

    private readonly Argument<string> _file = new("FILE") { Description = "A pcap or pcapng file, or - for standard input." };

    protected Diagnostics Diagnostics => diagnostics;

    protected static CommandException UnknownLink(string path, int link) =>
        new($"{path} has link type {link}; capture on an Ethernet, loopback or tunnel interface, or with -i any");

    protected Command Define(string name, string description, params Option[] own)
    {
        var command = new Command(name, description) { _file };
        var options = FlowOptionCatalog.Of(use).Select(option => (option, Of(option))).ToList();
        foreach (var option in own.Concat(options.Select(pair => pair.Item2)))
        {
            command.Add(option);
        }

        command.SetBlockingAction((parsed, stopping) => Run(parsed, Read(parsed, options), stopping));
        return command;
    }

    /// <exception cref="InvalidDataException">The capture is damaged. The sink has had the flows before that.</exception>
    protected abstract void Read(ParseResult parsed, FlowsOptions options, CaptureSource capture, IFlowSink sink);

    private static Option Of(FlowOption option) => option.Value is null
        ? new Option<bool>(option.Name) { Description = option.Help, Arity = ArgumentArity.Zero }
        : new Option<string[]>(option.Name) { Description = option.Help, HelpName = option.Value };

    private static Stream Open(string path) => path switch
    {
        StandardInput => Console.OpenStandardInput(),
        "" => throw new FileNotFoundException(),
        _ when Directory.Exists(path) => throw new IOException("it is a folder"),
        _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0),
    };

    private FlowsOptions Read(ParseResult parsed, List<(FlowOption Known, Option Parsed)> options)
    {
        try
        {
            var given = options.SelectMany(
                each => each.Parsed is Option<string[]> values ? parsed.GetValue(values) ?? []
                    : parsed.GetValue((Option<bool>)each.Parsed) ? [""] : [],
                (each, value) => (each.Known, value));
            return FlowsOptions.Of(given, use, ".");
        }
        catch (ProbeException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }

    private void Run(ParseResult parsed, FlowsOptions options, CancellationToken stopping)
    {
        var path = parsed.GetRequiredValue(_file);
        try
        {
            using var stream = new StoppableStream(Open(path), stopping);
            using var outputs = new CommandOutputs(options, time, output, diagnostics);
            try
            {
                Read(parsed, options, new(path, stream, stream.IsPipe ? outputs.Flush : null),
                    FlowNamer.Before(outputs.Sink, options));
            }
            finally
            {
                outputs.Finish();
            }
        }
        catch (Exception e) when (e is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            var cause = e is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : e.Message;
            throw new CommandException($"cannot read the capture {path}: {cause}");
        }
        catch (CaptureException e)
        {
            throw new CommandException(e.Message);
        }
    }

    /// <param name="BeforeWaiting">For a pipe, hands on the flows so far.</param>
    protected sealed record CaptureSource(string Path, Stream Stream, Action? BeforeWaiting);
}
