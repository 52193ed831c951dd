using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Arithmetic;

/// <summary>A history in the archives of a plan, as if its samples had been reported.</summary>
internal sealed class HistoryArchives : IRows
{
    private readonly Dictionary<(int Resolution, long Index), Row> _rows = [];
    private readonly ISeriesHistory _past;
    private readonly ArchivePlan _plan;

    public HistoryArchives(ISeriesHistory past, ArchivePlan plan)
    {
        (_past, _plan) = (past, plan);
        var state = NewState();
        foreach (var ring in state.Rings)
        {
            var length = ring.RowLength;
            var start = Math.Max(ring.Horizon(past.End), past.Start ?? past.End);
            for (var index = start / length; index < past.End / length; index++)
            {
                if (past.Between(index * length, (index + 1) * length) is var (row, known) && known * 2 >= length)
                {
                    this[ring.Resolution, index] = row;
                }
            }
        }

        // Joining would write the unfinished rows at a second import, which must find nothing to add.
        state.CloseEarly(howeverLittleIsKnown: false, this);
    }

    public Row this[int resolution, long index]
    {
        get => _rows.GetValueOrDefault((resolution, index), Row.Unknown);
        set => _rows[(resolution, index)] = value;
    }

    /// <summary>Its unfinished step and rows hold the end of the history, so that reports can complete them.</summary>
    public RoundRobin NewState()
    {
        var stepLength = _plan.Step * 1000L;
        var stepStart = _past.End / stepLength * stepLength;
        var last = new Reading(
            new(_past.End, stepLength, 0), _past.Type, Is32Bit: false, double.PositiveInfinity, SampleValue.Unknown);
        var rings =
            from archive in _plan.Archives
            let length = archive.Resolution * 1000L
            select new Ring(archive, 0, Ring.Live, TallyOf(stepStart / length * length, stepStart));
        return new(last, _plan.Step, 0, TallyOf(stepStart, _past.End), [.. rings]);
    }

    private Tally TallyOf(long start, long end)
    {
        var (tally, (row, known)) = (default(Tally), _past.Between(start, end));
        tally.Add(row, known);
        return tally;
    }
}
