using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Works a host's head out from its other rows.</summary>
internal static class HeadRecovery
{
    /// <summary>For one that is damaged. How long its stopped series have been absent is lost, so they expire later.</summary>
    public static SeriesHead Rebuild(IReadTransaction sql, long hostId, ArchivePlan plan, DamagedRows damage)
    {
        var (chunks, numbers) = (new ChunkList(sql, hostId, damage).OldestFirst(), SeriesTable.ReadAges(sql, hostId).Keys);
        var (position, clock) = chunks is [.., var newest] ? (newest.Chunk.Summary.Position, newest.Chunk.Summary.Clock) : (0, 0);
        var states = numbers.ToDictionary(number => number, number => SeriesTable.ReadState(sql, hostId, number, damage));
        List<(int Number, Reading Last, long Clock)> latest = [];
        foreach (var (number, state) in states)
        {
            var chunk = chunks.Select(each => each.Chunk).LastOrDefault(
                each => each.Summary.Position > (state?.Folded ?? 0) && !HostSnapshot.ReadingsOf(each, number).IsEmpty);
            if ((chunk is null ? state?.Read().Last : HostSnapshot.ReadingsOf(chunk, number)[^1]) is { } last)
            {
                latest.Add((number, last, chunk is null && !last.Value.IsKnown ? SampleSet.NotReported : clock));
            }
        }

        var inChunks = chunks.SelectMany(each => each.Chunk.Layouts).SelectMany(layout => layout.Numbers());
        var used = numbers.Concat(inChunks).Concat(BlockTable.Keys(sql, hostId).Select(key => key.Series));
        var marks = new HeadMarks
        {
            LastNumber = used.Max(),
            Flushed = position,
            Closed = position,
            Irregular = position,
            Plan = chunks.LastOrDefault()?.Chunk.Summary.Plan,
        };
        return new SeriesHead { Labels = new(), Position = position, Clock = clock, Marks = marks }
            .WithLast(latest, marks.Plan ?? plan);
    }

    /// <summary>The log may have samples of series that were removed since, whose numbers must not be given out again.</summary>
    public static SeriesHead AfterReplay(IReadTransaction sql, long hostId, SeriesHead head)
    {
        var removed = head.Pending.Concat(head.Latest).Select(set => set.Layout).Distinct().SelectMany(layout => layout.Numbers())
            .Except(SeriesTable.ReadAges(sql, hostId).Keys).ToHashSet();
        var marks = head.Marks with { LastNumber = removed.Append(head.Marks.LastNumber).Max() };
        return head.Without(removed) with { Marks = marks };
    }

    /// <summary>For a host of version 1, which has no chunks.</summary>
    public static SeriesHead FromStates(IReadTransaction sql, long hostId, ArchivePlan plan, DamagedRows damage)
    {
        var ages = SeriesTable.ReadAges(sql, hostId);
        List<(int Number, Reading Last, long Clock)> latest =
        [
            .. from age in ages
               let state = SeriesTable.ReadState(sql, hostId, age.Key, damage)
               where state is not null
               select (age.Key, state.Read().Last, age.Value.Absence < 0 ? SampleSet.NotReported : -age.Value.Absence),
        ];
        var marks = new HeadMarks { LastNumber = ages.Keys.DefaultIfEmpty().Max() };
        return new SeriesHead { Labels = new(), Marks = marks }.WithLast(latest, plan);
    }
}
