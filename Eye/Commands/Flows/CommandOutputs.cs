using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;

namespace Argus.Eye.Commands.Flows;

/// <summary>Where a command's flows go: to what its options name, or else to standard output. A command waits for each.</summary>
internal sealed class CommandOutputs : IDisposable
{
    private readonly List<IDisposable> _opened = [];
    private readonly Diagnostics _diagnostics;
    private readonly FlowOutputs _outputs;
    private readonly NemeaWriter? _nemea;

    public CommandOutputs(FlowsOptions options, TimeProvider time, Stream output, Diagnostics diagnostics)
    {
        _diagnostics = diagnostics;
        List<IFlowSink> sinks =
            [.. options.Exports.Select(address => new IpfixWriter(Checked(Own(new UdpTarget(address)).Write), time))];
        if (options.NemeaFile is { } path)
        {
            var write = Checked((path == "-" ? output : Own(Create(path))).Write, $"cannot write {path}: ");
            write(NemeaWriter.HeaderOf(options.NemeaFields), 0);
            sinks.Add(_nemea = new(options.NemeaFields, options.NemeaSplits, write));
        }

        _outputs = new(options.Aggregation, sinks.Count > 0 ? [.. sinks] : [Own(Printer(output))]);
    }

    public IFlowSink Sink => _outputs;

    public static FlowJsonWriter Printer(Stream output) => new(Checked(output.Write, "cannot write the flows: "));

    public void Flush() => _outputs.Flush();

    public void Finish()
    {
        _outputs.Finish();
        if (_nemea is { LeftOut: > 0 })
        {
            _diagnostics.Write($"records left out for lack of a field, such as {_nemea.LastLacking}: {_nemea.LeftOut}; "
                + $"to keep them, write ?{_nemea.LastLacking} in --nemea-fields");
        }
    }

    public void Dispose() => _opened.ForEach(each => each.Dispose());

    private static FileStream Create(string path)
    {
        try
        {
            return new(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new CommandException($"cannot write {path}: {e.Message}");
        }
    }

    // Only the first failure is told. The rest is what was being flushed on the way out.
    private static ChunkWriter Checked(Action<ReadOnlySpan<byte>> write, string prefix = "")
    {
        var hasFailed = false;
        return (chunk, _) =>
        {
            try
            {
                if (!hasFailed)
                {
                    write(chunk);
                }
            }
            catch (IOException e)
            {
                hasFailed = true;
                throw new CommandException(prefix + e.Message);
            }
        };
    }

    private T Own<T>(T opened)
        where T : IDisposable
    {
        _opened.Add(opened);
        return opened;
    }
}
