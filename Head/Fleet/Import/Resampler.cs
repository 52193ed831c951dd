using Argus.Head.Fleet.Import.Dumps;
using Argus.Head.Fleet.Import.Layouts;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Import;

/// <summary>Answers for any stretch of time from the archives of one source of a dump. Times are Unix milliseconds.</summary>
internal sealed class Resampler : ISeriesHistory
{
    private readonly Track[] _averages;
    private readonly Track[] _standIns = [];
    private readonly Track[] _minima;
    private readonly Track[] _maxima;
    private readonly long _averagesFrom;
    private readonly Scale _scale;

    public Resampler(Dump dump, int source, Scale scale)
    {
        var tracks = dump.Archives.Where(archive => archive.IsUsable).Select(archive => new Track(dump, archive, source))
            .OrderBy(track => track.RowLength).ToList();
        Track[] Giving(string function) =>
        [
            .. tracks.Where(track => track.Archive.Gives(function))
                .OrderBy(track => (track.RowLength, track.Archive.Function != function)),
        ];
        (_averages, _minima, _maxima, _scale) =
            (Giving(DumpArchive.Average), Giving(DumpArchive.Min), Giving(DumpArchive.Max), scale);

        // A row cannot be stored without an average, so another function stands in where the dump kept none.
        foreach (var function in DumpArchive.UsableFunctions)
        {
            var reach = _averages.Concat(_standIns).Min(track => (long?)track.Start) ?? long.MaxValue;
            var older = tracks.FindAll(
                track => track.Archive.Function == function && track.FirstKnown + track.RowLength <= reach);
            _standIns = [.. _standIns, .. older];
            StandIn ??= older.Count > 0 ? function : null;
        }

        _averagesFrom = _averages.Min(track => (long?)track.Start) ?? long.MaxValue;
        (Type, End) = (dump.Sources[source].Type, tracks.Max(track => track.End));
        Start = _averages.Concat(_standIns).Min(track => track.FirstKnown);
    }

    public SeriesType Type { get; }

    public long? Start { get; }

    public long End { get; }

    /// <summary>The function whose rows serve as averages for some of the time, if any does.</summary>
    public string? StandIn { get; }

    public (Row Row, long Known) Between(long start, long end)
    {
        var (tally, coarsest) = Gather(
            start < _averagesFrom && _standIns.Length > 0 ? _standIns : _averages, start, end, long.MaxValue);
        if (tally.Known == 0)
        {
            return (Row.Unknown, 0);
        }

        // A day's peak says nothing of an hour whose own average is known.
        var limit = Math.Max(coarsest, end - start);
        var (low, high) = (Gather(_minima, start, end, limit).Tally, Gather(_maxima, start, end, limit).Tally);
        var row = tally.ToRow(Decimals.StoredDigits);
        var (min, max) =
            (low.Known > 0 ? Math.Min(low.Min, row.Min) : row.Min, high.Known > 0 ? Math.Max(high.Max, row.Max) : row.Max);
        return (_scale.Apply(new(row.Average, min, max)), tally.Known);
    }

    // What the finest archive calls unknown stays so, whatever a coarser row around it says.
    private static (Tally Tally, long Coarsest) Gather(Track[] tracks, long start, long end, long longestRow)
    {
        var (tally, coarsest) = (default(Tally), 0L);
        var exact = Exact(tracks, start, end);
        for (var time = start; time < end;)
        {
            var (track, limit) = exact is null ? Finest(tracks, time, end, longestRow) : (exact, end);
            time = track?.AddTo(ref tally, time, limit) ?? limit;
            coarsest = Math.Max(coarsest, track?.RowLength ?? 0);
        }

        return (tally, coarsest);
    }

    /// <summary>The archive that has the stretch as one row, or else the finest that has it as whole rows.</summary>
    private static Track? Exact(Track[] tracks, long start, long end)
    {
        Track? found = null;
        foreach (var track in tracks)
        {
            var fits = track.Start <= start && end <= track.End && start % track.RowLength == 0 && end % track.RowLength == 0;
            if (fits && (found is null || (track.RowLength == end - start && track.RowLength > found.RowLength)))
            {
                found = track;
            }
        }

        return found;
    }

    /// <summary>The first archive that holds a time, and until when none before it does.</summary>
    private static (Track? Track, long Until) Finest(Track[] tracks, long time, long end, long longestRow)
    {
        foreach (var track in tracks)
        {
            if (track.RowLength <= longestRow && track.Holds(time))
            {
                return (track, end);
            }

            end = track.Start > time ? Math.Min(end, track.Start) : end;
        }

        return (null, end);
    }
}
