using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Works out a damaged state from the blocks, since nothing else says which archives a series has had.</summary>
internal static class StateRecovery
{
    /// <summary>As if a gap came before the samples that are still kept. Null if the series has no sample at all.</summary>
    public static StoredState? Rebuild(IReadTransaction sql, long hostId, int number, HostSnapshot host, DamagedRows damage)
    {
        if (StartOf(host, number) is not var (last, plan))
        {
            return null;
        }

        var held = BlockTable.Keys(sql, hostId).Where(key => key.Series == number)
            .SelectMany(key => KnownRows(key, BlockTable.Read(sql, key, damage)), (key, row) => (key.Resolution, Row: row))
            .GroupBy(each => each.Resolution, each => each.Row * each.Resolution * 1000)
            .ToDictionary(starts => starts.Key, starts => (From: starts.Min(), Until: starts.Max() + starts.Key * 1000L));
        var longest = plan.Archives.Max(archive => archive.Keep);
        List<Ring> retired =
        [
            .. from each in held.ExceptBy(plan.Archives.Select(archive => archive.Resolution), each => each.Key)
               let age = Math.Max(last.Time - each.Value.From, 0) / 1000
               select new Ring(Archive.Keeping(each.Key, age + longest), each.Value.From, each.Value.Until),
        ];
        var live = plan.Archives.Select(archive => new Ring(
            archive, retired is [] ? 0 : held.TryGetValue(archive.Resolution, out var span) ? span.From : last.Time));
        var bytes = new ByteWriter();
        StateFormat.Write(bytes, new(last, plan.Step, 0, default, [.. retired.Concat(live).OrderBy(ring => ring.Resolution)]));
        return new(bytes.Take(), Folded: 0);
    }

    private static (Reading Last, ArchivePlan Plan)? StartOf(HostSnapshot host, int number)
    {
        foreach (var (_, chunk) in host.Chunks.OldestFirst())
        {
            if (HostSnapshot.ReadingsOf(chunk, number) is [var first, ..])
            {
                return StepBefore(first, chunk.Summary.Plan);
            }
        }

        var pending = new SetReader([.. host.Head.Pending.Reverse()]).Find(number);
        return pending is [var (reading, set), ..] ? StepBefore(reading, set.Plan)
            : new SetReader(host.Head.Latest).Find(number) is [var (newest, latest)] ? (newest, latest.Plan)
            : null;
    }

    private static (Reading, ArchivePlan) StepBefore(Reading first, ArchivePlan plan)
    {
        var stamp = first.Stamp with { Time = Math.Max(first.Time - plan.Step * 1000L, 0) };
        return (first with { Stamp = stamp, Value = SampleValue.Unknown }, plan);
    }

    private static IEnumerable<long> KnownRows(BlockKey key, Block block) =>
        Enumerable.Range(0, Block.Rows).Where(row => block[row].IsKnown).Select(row => key.Position * Block.Rows + row);
}
