using Argus.Eye.Contracts.Batches;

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

internal sealed class FlowIntakeMeter(TimeProvider time)
{
    private readonly Lock _counting = new();
    private volatile FlowIntakeStats _figures = new(0, 0, 0, 0, 0, 0, 0, null, null, null);

    public FlowIntakeStats Read() => _figures;

    public void Stored(int records, int retimed) =>
        Change(
            old =>
                old with
                {
                    Batches = old.Batches + 1,
                    Records = old.Records + records,
                    Retimed = old.Retimed + retimed,
                    LastStored = time.GetUtcNow(),
                });

    public void Duplicate() => Change(old => old with { Duplicates = old.Duplicates + 1 });

    public void Refused(string cause) =>
        Change(old => old with { Refusals = old.Refusals + 1, LastRefusal = new(time.GetUtcNow(), cause) });

    public void Dropped(string collector, FlowDrops drops) => Change(old => drops == default ? old : old with
    {
        DroppedRecords = Sum(old.DroppedRecords, drops.Records),
        DroppedDatagrams = Sum(old.DroppedDatagrams, drops.Datagrams),
        LastDrop = new(time.GetUtcNow(), collector),
    });

    private static long Sum(long total, ulong more) => long.CreateSaturating((Int128)total + more);

    private void Change(Func<FlowIntakeStats, FlowIntakeStats> change)
    {
        lock (_counting)
        {
            _figures = change(_figures);
        }
    }
}
