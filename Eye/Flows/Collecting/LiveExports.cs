using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Collecting;

/// <summary>What <c>--export</c> and <c>--nemea</c> add to the probe: writers that never wait, and a report on them.</summary>
internal sealed class LiveExports : IAsyncDisposable
{
    private readonly List<(string Kind, string Name, QueuedTarget Target)> _targets = [];
    private readonly TimeProvider _time;
    private readonly NemeaWriter? _nemea;

    public LiveExports(FlowsOptions options, TimeProvider time)
    {
        _time = time;
        Writers =
            [.. options.Exports.Select(address => new IpfixWriter(Queue("export", $"{address}", new UdpTarget(address)), time))];
        if (options.NemeaFile is { } path)
        {
            var write = Queue("nemea", path, new CsvFileTarget(path, NemeaWriter.HeaderOf(options.NemeaFields)));
            Writers.Add(_nemea = new(options.NemeaFields, options.NemeaSplits, write));

            // Finds out at once whether the file can be written.
            write([], 0);
        }
    }

    public List<IFlowSink> Writers { get; }

    public void Start() => _targets.ForEach(each => each.Target.Start());

    public void Report(PartsReport report)
    {
        foreach (var kind in _targets.GroupBy(each => each.Kind, each => each.Target))
        {
            report.Count($"{kind.Key}-lost", kind.Aggregate(0UL, (sum, target) => sum + target.Lost));
        }

        foreach (var (kind, name, target) in _targets)
        {
            report.Parts.Add(PartsReport.Part(kind, name, target.TakeError(), new XAttribute("records", target.Written)));
        }

        if (_nemea is not null && report.Count("nemea-left-out", _nemea.LeftOut) is > 0 and var count)
        {
            report.Results.Add(ProbeElement.Note(
                $"{count} records were left out of the CSV for lack of a field, such as {_nemea.LastLacking}. "
                + $"To keep them, write ?{_nemea.LastLacking} in --nemea-fields."));
        }
    }

    public async ValueTask DisposeAsync() => await Task.WhenAll(_targets.Select(each => each.Target.DisposeAsync().AsTask()));

    private ChunkWriter Queue(string kind, string name, IChunkTarget target)
    {
        _targets.Add((kind, name, new(target, _time)));
        return _targets[^1].Target.Post;
    }
}
