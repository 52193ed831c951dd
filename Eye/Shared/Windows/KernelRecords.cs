namespace Argus.Eye.Shared.Windows;

/// <summary>The time of all processors, in units of 100 ns. The five add up to the whole.</summary>
/// <param name="Deferred">Deferred procedure calls, which are Linux's soft interrupts.</param>
internal sealed record ProcessorTimes(int Cores, ulong User, ulong System, ulong Idle, ulong Interrupts, ulong Deferred);

/// <summary>Reads the records that NtQuerySystemInformation gives.</summary>
internal static class KernelRecords
{
    public const int TimeOfDayBytes = 48;
    public const int ProcessorBytes = 48;

    /// <summary>Setting the clock moves the time of boot and its bias alike, so their difference stays.</summary>
    /// <param name="record">A SYSTEM_TIMEOFDAY_INFORMATION.</param>
    public static string BootId(ReadOnlySpan<byte> record) =>
        $"{unchecked(ReadUInt64LittleEndian(record) - ReadUInt64LittleEndian(record[32..])):x16}";

    /// <param name="groups">Each holds a SYSTEM_PROCESSOR_PERFORMANCE_INFORMATION for each of its processors.</param>
    public static ProcessorTimes Processors(byte[][] groups)
    {
        var (cores, sums) = (0, new ulong[5]);
        foreach (var group in groups)
        {
            for (var start = 0; start + ProcessorBytes <= group.Length; start += ProcessorBytes, cores++)
            {
                for (var field = 0; field < sums.Length; field++)
                {
                    sums[field] += ReadUInt64LittleEndian(group.AsSpan(start + (8 * field)));
                }
            }
        }

        // The kernel's time includes the other three.
        var (idle, kernel, user, deferred, interrupts) = (sums[0], sums[1], sums[2], sums[3], sums[4]);
        return new(cores, user, kernel - Math.Min(kernel, idle + deferred + interrupts), idle, interrupts, deferred);
    }

    /// <param name="records">A chain of SYSTEM_PAGEFILE_INFORMATION; empty if there is no page file.</param>
    public static (ulong Total, ulong Used) PageFilePages(ReadOnlySpan<byte> records)
    {
        var (total, used) = (0UL, 0UL);
        while (records.Length >= 12)
        {
            total += ReadUInt32LittleEndian(records[4..]);
            used += ReadUInt32LittleEndian(records[8..]);
            records = ReadInt32LittleEndian(records) is > 0 and var next && next < records.Length ? records[next..] : [];
        }

        return (total, used);
    }
}
