using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>What the writer keeps in memory of one host's journal.</summary>
internal sealed class HostJournal(long id, int entries)
{
    private const int FewestEntriesToFold = 120;
    private const int MostShapes = 8;

    private static readonly TimeSpan LongestWait = TimeSpan.FromHours(6);

    private (long Shape, bool WasReplay, int[] Numbers)[] _shapes = [];
    private int _entries = entries;
    private long _size;
    private DateTimeOffset? _waitingSince;

    public long Id => id;

    /// <summary>By name. It would be most of a host's memory, so it is null while reports come in a known shape.</summary>
    public Dictionary<string, (int Number, SeriesLabel Label)>? Series { get; set; }

    public int SeriesCount { get; set; }

    public int LastNumber { get; set; }

    public long NextKey { get; set; }

    /// <summary>The series number of each sample, if an earlier report had the same samples and labels.</summary>
    public int[]? Recall(Report report)
    {
        foreach (var (shape, wasReplay, numbers) in _shapes)
        {
            // A replay changes no label, so it cannot vouch for them to a live report.
            if (shape == ShapeOf(report) && (report.IsReplay || !wasReplay))
            {
                return numbers;
            }
        }

        return null;
    }

    public void Remember(Report report, int[] numbers)
    {
        if (ShapeOf(report) is { } shape)
        {
            (_shapes, Series) = ([(shape, report.IsReplay, numbers), .. _shapes.Take(MostShapes - 1)], null);
        }
    }

    public void ForgetShapes() => _shapes = [];

    public bool BecomesDue(int entrySize, DateTimeOffset now)
    {
        (_entries, _size, _waitingSince) = (_entries + 1, _size + entrySize, _waitingSince ?? now);

        // Each host has its own count, so that a fleet that started together does not fold together.
        if (_entries < FewestEntriesToFold + id % FewestEntriesToFold && _size < HostFold.MaxJournalBytes
            && (now - _waitingSince.Value).Duration() < LongestWait)
        {
            return false;
        }

        (_entries, _size, _waitingSince) = (0, 0, null);
        return true;
    }

    // A limit may have taken some of the shape's samples.
    private static long? ShapeOf(Report report) => report.Shape?.SampleCount == report.Samples.Count ? report.Shape.Id : null;
}
