namespace Argus.Head.Fleet.Availability;

/// <summary>A host's own availability. Only its absences are stored, so that a punctual report costs no write.</summary>
internal static class HostAvailability
{
    public const string NoReport = "no report";
    public const string NoAnswer = "no answer";

    /// <summary>Up while the Head ran, except in absences.</summary>
    /// <param name="runs">When the Head ran and knew the host, in order.</param>
    /// <param name="absences">In order of their beginnings. One without a result is unknown time.</param>
    public static IEnumerable<CheckInterval> Intervals(
        IEnumerable<Period> runs, IReadOnlyList<CheckInterval> absences, TimeSpan heartbeat)
    {
        foreach (var run in runs.Where(run => run.Length > 0))
        {
            var upSince = run.Began;
            foreach (var absence in absences)
            {
                var watched = absence.Time.Within(run with { Began = upSince });
                if (watched.Length == 0)
                {
                    continue;
                }

                // The last report before an absence shows that the host was up, if only for that instant.
                if (watched.Began > upSince
                    || (absence.Reason == NoReport && absence.Time.Began == upSince && upSince > run.Began))
                {
                    yield return new(new(upSince, watched.Began), IsUp: true, Results: 1);
                }

                // Release 0.1.0 stored an absence whole, with the time in which the Head was off.
                var isWatchedWhole = absence.Time.Within(run) == absence.Time;
                if (absence.Results > 0
                    && (isWatchedWhole || absence.Reason == NoAnswer || watched.Length > heartbeat.TotalMilliseconds))
                {
                    yield return absence with { Time = watched };
                }

                upSince = watched.Ended;
            }

            if (upSince < run.Ended)
            {
                yield return new(new(upSince, run.Ended), IsUp: true, Results: 1);
            }
        }
    }
}
