using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using Argus.Eye.Contracts.Batches;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Flows.Intake;

/// <summary>Totals since the Head started.</summary>
/// <param name="Batches">Stored, as are the records.</param>
/// <param name="Duplicates">Batches that had been stored before.</param>
/// <param name="Refusals">Batches that were turned away, for now or for good.</param>
/// <param name="Retimed">Records whose time could not be believed.</param>
/// <param name="DroppedRecords">As Eyes report them.</param>
/// <param name="DroppedDatagrams">Likewise, by their kernels.</param>
internal sealed record FlowIntakeStats(
    long Batches, long Records, long Duplicates, long Refusals, long Retimed, long DroppedRecords, long DroppedDatagrams,
    DateTimeOffset? LastStored, FlowIntakeProblem? LastRefusal, FlowIntakeProblem? LastDrop);

/// <param name="Detail">A refusal's cause, or the host whose Eye dropped flows.</param>
internal sealed record FlowIntakeProblem(DateTimeOffset Time, string Detail);

/// <summary>Counts the batches of flows, and remembers the latest of each outcome for the pages.</summary>
internal sealed class FlowIntakeMetrics(IMeterFactory meters, MetricsListener listener, TimeProvider time)
{
    private readonly Counter<long> _batches = meters.Counter(
        "argus_flow_batches_total", "Batches of flows, by what became of them.", "outcome", ["stored", "duplicate", "refused"]);

    private readonly Counter<long> _records = meters.Counter("argus_flow_records_total", "Flow records stored.");

    private readonly Counter<long> _retimed =
        meters.Counter("argus_flow_retimed_records_total", "Of those, the ones whose time could not be believed.");

    private readonly Counter<long> _droppedRecords =
        meters.Counter("argus_flow_dropped_records_total", "Flow records that Eyes could not deliver.");

    private readonly Counter<long> _droppedDatagrams =
        meters.Counter("argus_flow_dropped_datagrams_total", "Export datagrams that the kernels of those Eyes dropped.");

    // In a box, so that another thread never reads half of it.
    private StrongBox<DateTimeOffset>? _lastStored;
    private FlowIntakeProblem? _lastRefusal;
    private FlowIntakeProblem? _lastDrop;

    public FlowIntakeStats Read() => new(
        Total(_batches, "stored"), Total(_records), Total(_batches, "duplicate"), Total(_batches, "refused"), Total(_retimed),
        Total(_droppedRecords), Total(_droppedDatagrams), _lastStored?.Value, _lastRefusal, _lastDrop);

    public void Stored(int records, int retimed)
    {
        CountBatch("stored");
        _records.Add(records);
        _retimed.Add(retimed);
        _lastStored = new(time.GetUtcNow());
    }

    public void Duplicate() => CountBatch("duplicate");

    public void Refused(string cause)
    {
        CountBatch("refused");
        _lastRefusal = new(time.GetUtcNow(), cause);
    }

    public void Dropped(string collector, FlowDrops drops)
    {
        if (drops != default)
        {
            _droppedRecords.Add(long.CreateSaturating(drops.Records));
            _droppedDatagrams.Add(long.CreateSaturating(drops.Datagrams));
            _lastDrop = new(time.GetUtcNow(), collector);
        }
    }

    private void CountBatch(string outcome) => _batches.Add(1, new KeyValuePair<string, object?>("outcome", outcome));

    private long Total(Counter<long> counter, string label = "") => listener.Counter(counter.Name).Count(label);
}
