namespace Argus.Head.Availability;

/// <summary>A host's own availability. Only its silences are stored, so that a punctual report costs no write.</summary>
internal static class Reporting
{
    public const string Reason = "no report";

    /// <summary>Up while the Head ran, except in silences that it watched for longer than the heartbeat.</summary>
    /// <param name="runs">When the Head ran and knew the host, in order.</param>
    /// <param name="silences">From a report to the next, in order.</param>
    public static IEnumerable<Spell> Spells(IEnumerable<Period> runs, IReadOnlyList<Period> silences, TimeSpan heartbeat)
    {
        foreach (var run in runs.Where(run => run.Length > 0))
        {
            var upSince = run.Began;
            foreach (var watched in silences.Select(silence => silence.Within(run)).Where(silence => silence.Length > 0))
            {
                // The report that began the silence shows that the host was up, if only for that instant.
                if (watched.Began > run.Began)
                {
                    yield return new(new(upSince, watched.Began), IsUp: true, Results: 1);
                }

                if (watched.Length > heartbeat.TotalMilliseconds)
                {
                    yield return new(watched, IsUp: false, Results: 1, Reason);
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
