using Argus.Head.Flows.Settings;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>Chooses the next day to remove. ClickHouse 18.16 has no TTL, and only whole partitions drop cheaply.</summary>
internal static class DayRetention
{
    /// <summary>When the store is too large, roll-ups give way only while they take more than this share of it.</summary>
    private const int RollUpShare = 4;

    /// <param name="days">Oldest first.</param>
    /// <param name="isClockInDoubt">Any day but the newest may then give way for size, whatever its date.</param>
    /// <returns>Null if nothing is due.</returns>
    public static (Table Table, long Day, bool IsRolledUp)? Next(
        List<(string Table, long Day, long Bytes)> days, FlowSettings settings, long now, bool isClockInDoubt)
    {
        (Table, long, bool)? Oldest(Table table, long endedBy, bool isRolledUp = false) =>
            days.Find(each => each.Table == table.Name && (each.Day + 1) * Tables.Day <= endedBy) is { Table: not null } found
                ? (table, found.Day, isRolledUp)
                : null;

        var expired = Math.Max(now - (long)settings.KeepRollUps.TotalMilliseconds, Tables.Day);
        var isTooLarge = days.Sum(each => each.Bytes) > settings.MaxBytes;
        var areRollUpsLarge =
            days.Where(each => each.Table == Tables.RollUps.Name).Sum(each => each.Bytes) > settings.MaxBytes / RollUpShare;
        var newestDay = days.Where(each => each.Table != Tables.Batches.Name).Select(each => each.Day).DefaultIfEmpty().Max();
        var closed = isClockInDoubt ? Math.Max(now, newestDay * Tables.Day) : now;
        return Oldest(Tables.Drafts, long.MaxValue)
            ?? Oldest(Tables.Batches, now - (BatchLedger.DaysKept * Tables.Day))
            ?? Oldest(Tables.Records, expired)
            ?? Oldest(Tables.RollUps, isTooLarge && areRollUpsLarge ? closed : expired)
            ?? Oldest(Tables.Records, isTooLarge ? closed : now - (long)settings.KeepRecords.TotalMilliseconds, isRolledUp: true);
    }
}
