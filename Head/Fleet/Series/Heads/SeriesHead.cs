using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Heads;

/// <summary>What is in memory of one host's series, as of one commit. It has no object for each series.</summary>
internal sealed record SeriesHead
{
    private const int MaxBindings = 8;
    private const long LongestCountedGap = 86_400_000;

    /// <summary>Filled on first use, and replaced when a label changes.</summary>
    public required StrongBox<HostLabels?> Labels { get; init; }

    /// <summary>Each series is in exactly one of these, with its newest sample.</summary>
    public SampleSet[] Latest { get; init; } = [];

    /// <summary>The reports that are in the log and in no chunk, the newest on top.</summary>
    public ImmutableStack<SampleSet> Pending { get; private init; } = [];

    public int PendingReports { get; private init; }

    public int PendingSamples { get; private init; }

    /// <summary>The position in the log of the newest report.</summary>
    public long Position { get; init; }

    /// <summary>
    /// The milliseconds for which the host has been reporting. It all but stops while no report comes, so that the first after
    /// a long gap, or after a clock was set right, expires nothing.
    /// </summary>
    public long Clock { get; init; }

    public HeadMarks Marks { get; init; } = HeadMarks.None;

    public Binding[] Bindings { get; init; } = [];

    public int SeriesCount => Latest.Sum(set => set.Layout.Count);

    /// <summary>The layout that an earlier report with the same samples and labels had.</summary>
    public SampleLayout? Recall(Report report)
    {
        foreach (var (shape, wasReplay, layout) in ShapeOf(report) is null ? [] : Bindings)
        {
            // A replay changes no label, so it cannot vouch for them to a live report.
            if (shape == report.Shape!.Id && (report.IsReplay || !wasReplay))
            {
                return layout;
            }
        }

        return null;
    }

    public SeriesHead Remembering(Report report, SampleLayout layout) => ShapeOf(report) is { } shape
        ? this with { Bindings = [new(shape, report.IsReplay, layout), .. Bindings.Take(MaxBindings - 1)] }
        : this;

    /// <summary>The latest <see cref="ReportStamp.RetentionTime"/>, leaving out those from a clock that was ahead.</summary>
    public long? Newest(long ceiling) => NewestSet(ceiling)?.Stamp.RetentionTime;

    /// <summary>The offered samples that their series go on with, as they are to be stored; null if there are none.</summary>
    public SampleSet? Accept(SampleSet offered)
    {
        var (stamp, rewinds) = (offered.Stamp, false);
        var kept = offered;
        if (IndexOf(offered.Layout) is var same && (same < 0 || Latest[same].Stamp.Time >= stamp.Time))
        {
            var later = Array.FindAll(Latest, set => set.Stamp.Time >= stamp.Time);
            kept = offered.Without(later.Where(set => set.Stamp.Time <= stamp.Ceiling).SelectMany(Numbers).ToHashSet().Contains);
            rewinds = kept is not null && later.SelectMany(Numbers).Intersect(Numbers(kept)).Any();
        }

        // If newer series were removed, the clock has counted a part of the gap already.
        var gap = NewestSet(stamp.Ceiling) is { } newest
            ? Math.Max(stamp.RetentionTime - newest.Stamp.RetentionTime - Math.Max(AbsenceOf(newest), 0), 0)
            : 0;
        return kept is null ? null : kept with
        {
            Stamp = stamp.Stored(rewinds),
            Clock = Clock + (gap <= stamp.Heartbeat ? gap : Math.Min(gap, LongestCountedGap)),
        };
    }

    /// <summary>After a report that was accepted. In a replay of the log, the head may know of it already.</summary>
    public SeriesHead With(SampleSet set)
    {
        var (isNew, isPending) = (set.Position > Position, set.Position > Marks.Flushed);
        var isIrregular = isNew && (set.Stamp.Rewinds || set.Plan != Marks.Plan);
        return this with
        {
            Latest = isNew ? LatestWith(set) : Latest,
            Position = Math.Max(set.Position, Position),
            Clock = isNew ? set.Clock : Clock,
            Marks = isIrregular
                ? Marks with { Plan = set.Plan, Irregular = Marks.Plan is null && !set.Stamp.Rewinds ? 0 : set.Position }
                : Marks,
            Pending = isPending ? Pending.Push(set) : Pending,
            PendingReports = PendingReports + (isPending ? 1 : 0),
            PendingSamples = PendingSamples + (isPending ? set.Layout.Count : 0),
        };
    }

    public SeriesHead FlushedThrough(long position)
    {
        var left = Pending.TakeWhile(set => set.Position > position).Reverse().ToList();
        return this with
        {
            Pending = ImmutableStack.CreateRange(left),
            PendingReports = left.Count,
            PendingSamples = left.Sum(set => set.Layout.Count),
            Marks = Marks with { Flushed = position },
        };
    }

    public SeriesHead Without(IReadOnlySet<int> numbers) =>
        this with { Latest = [.. Latest.Select(set => set.Without(numbers.Contains)).OfType<SampleSet>()], Bindings = [] };

    /// <summary>With newest samples that come from stored states, and not from a report.</summary>
    public SeriesHead WithLast(IReadOnlyList<(int Number, Reading Last, long Clock)> series, ArchivePlan plan)
    {
        var sets =
            from each in series
            group (each.Number, each.Last) by (Stamp: each.Last.Stamp.Stored(rewinds: false), each.Clock) into alike
            select SampleSet.Of(alike.Key.Stamp, [.. alike], plan) with { Clock = alike.Key.Clock };
        var rest = Without(series.Select(each => each.Number).ToHashSet());
        return rest with { Latest = [.. rest.Latest, .. sets] };
    }

    /// <summary>The milliseconds for which the host has reported without these series; negative if they never were.</summary>
    public long AbsenceOf(SampleSet set) => set.Clock == SampleSet.NotReported ? -1 : Clock - set.Clock;

    private static int[] Numbers(SampleSet set) => set.Layout.Numbers();

    // A limit may have taken some of the shape's samples.
    private static long? ShapeOf(Report report) => report.Shape?.SampleCount == report.Samples.Length ? report.Shape.Id : null;

    private SampleSet? NewestSet(long ceiling)
    {
        SampleSet? newest = null;
        foreach (var set in Latest)
        {
            var time = set.Stamp.RetentionTime;
            newest = time <= ceiling && !(newest?.Stamp.RetentionTime > time) ? set : newest;
        }

        return newest;
    }

    private int IndexOf(SampleLayout layout)
    {
        var index = Latest.Length - 1;
        while (index >= 0 && !Latest[index].Layout.Equals(layout))
        {
            index--;
        }

        return index;
    }

    private SampleSet[] LatestWith(SampleSet set)
    {
        if (IndexOf(set.Layout) is >= 0 and var same)
        {
            SampleSet[] latest = [.. Latest];
            latest[same] = set;
            return latest;
        }

        return Latest is [] ? [set] : [.. Without(Numbers(set).ToHashSet()).Latest, set];
    }

    internal readonly record struct Binding(long Shape, bool WasReplay, SampleLayout Layout);
}
