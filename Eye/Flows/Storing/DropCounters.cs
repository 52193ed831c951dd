using Argus.Eye.Contracts.Batches;

namespace Argus.Eye.Flows.Storing;

internal enum DropCause
{
    /// <summary>Records came faster than they could be packed and spooled.</summary>
    Overload,

    SpoolFull,

    /// <summary>The Head will never take the batch, or its file is damaged.</summary>
    Refused,
}

/// <summary>Counts the records that will not be stored, and holds what the Head has yet to hear of. For any thread.</summary>
internal sealed class DropCounters
{
    private readonly ulong[] _totals = new ulong[(int)DropCause.Refused + 1];
    private ulong _untoldRecords;
    private ulong _untoldDatagrams;

    public bool HasUntold => (Volatile.Read(ref _untoldRecords) | Volatile.Read(ref _untoldDatagrams)) != 0;

    public ulong Total(DropCause cause) => Volatile.Read(ref _totals[(int)cause]);

    public void Count(DropCause cause, int records)
    {
        Interlocked.Add(ref _totals[(int)cause], (ulong)records);
        Interlocked.Add(ref _untoldRecords, (ulong)records);
    }

    /// <summary>For drops that are counted elsewhere, or that a lost batch was to tell of.</summary>
    public void Tell(FlowDrops drops)
    {
        Interlocked.Add(ref _untoldRecords, drops.Records);
        Interlocked.Add(ref _untoldDatagrams, drops.Datagrams);
    }

    public FlowDrops TakeUntold() =>
        new(Interlocked.Exchange(ref _untoldRecords, 0), Interlocked.Exchange(ref _untoldDatagrams, 0));
}
