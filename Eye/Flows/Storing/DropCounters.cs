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

/// <summary>Counts the records that will not be stored, and the drops that the Head has not been sent yet. Thread-safe.</summary>
internal sealed class DropCounters
{
    private readonly ulong[] _totals = new ulong[(int)DropCause.Refused + 1];
    private ulong _unreportedRecords;
    private ulong _unreportedDatagrams;

    public bool HasUnreported => (Volatile.Read(ref _unreportedRecords) | Volatile.Read(ref _unreportedDatagrams)) != 0;

    public ulong Total(DropCause cause) => Volatile.Read(ref _totals[(int)cause]);

    public void Count(DropCause cause, int records)
    {
        Interlocked.Add(ref _totals[(int)cause], (ulong)records);
        Interlocked.Add(ref _unreportedRecords, (ulong)records);
    }

    /// <summary>For drops that are counted elsewhere, or that a lost batch was to report.</summary>
    public void AddUnreported(FlowDrops drops)
    {
        Interlocked.Add(ref _unreportedRecords, drops.Records);
        Interlocked.Add(ref _unreportedDatagrams, drops.Datagrams);
    }

    public FlowDrops TakeUnreported() =>
        new(Interlocked.Exchange(ref _unreportedRecords, 0), Interlocked.Exchange(ref _unreportedDatagrams, 0));
}
