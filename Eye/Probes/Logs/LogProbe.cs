using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Logs;

/// <summary>Counts the new lines of log files and of the journal that match, and gives an event for each.</summary>
internal sealed class LogProbe(LogOptions options, ProbeContext context, Func<Tool?> findJournalctl) : IProbe
{
    private const int Attempts = 3;

    private static readonly TimeSpan LongestLag = TimeSpan.FromMinutes(5);

    private readonly LineState _saved = new(context.StatePath);

    public string Name => "log";

    public string Subject => options.Name;

    public TimeSpan ExtraTime => ReadingTime.Longest;

    /// <summary>How long one run reads files, and again the journal.</summary>
    public TimeSpan ReadingShare { get; init; } = TimeSpan.FromSeconds(2);

    public static IProbe Create(string[] arguments, string folder, ProbeContext context) =>
        new LogProbe(new(arguments, folder), context, () => Tool.Find("journalctl"));

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (now, before) = (context.Time.GetUtcNow(), _saved.Text);
        var found = ReadFiles(before, now, new(ReadingShare, cancellation));
        var state = found.State;
        if (options.JournalFilter is { } filter)
        {
            await new JournalFollower(findJournalctl(), filter, found).ReadAsync(ReadingShare, cancellation);
        }

        state.BehindSince = !found.IsBehind ? 0 : state.BehindSince > 0 ? state.BehindSince : now.UtcTicks;
        state.Changed = state.ToString() == before ? state.Changed : now.UtcTicks;
        var after = state.ToString();

        // Where the logs ended at first must be kept whatever becomes of the report, or the next run would skip to the end again.
        var failure = context.StatePath is not { } path ? "this user has no home, so set XDG_STATE_HOME"
            : state.IsNew && !found.HasEvents ? _saved.Save(after)
            : after == before ? _saved.Save(before)
            : TrySaving(path, after);
        if (failure is not null)
        {
            found.AddProblem($"cannot save how far the log was read, so lines may be missed or repeated: {failure}");
        }

        return new(Describe(found, now)) { Commit = () => Commit(before, after, now) };
    }

    // The real saving comes after the report, too late for a run from cron to say that it failed.
    private static string? TrySaving(string path, string text)
    {
        var trial = $"{path}.{Guid.NewGuid():N}";
        var failure = AtomicFile.TryWrite(trial, file => file.Write(Encoding.UTF8.GetBytes(text)), WriteOptions.OwnerOnly);
        if (failure is null)
        {
            File.Delete(trial);
        }

        return failure;
    }

    private LogFindings ReadFiles(string saved, DateTimeOffset now, ReadingTime time)
    {
        for (var attempt = 1; ; attempt++)
        {
            var found = new LogFindings(options, LogState.Parse(saved) ?? new(now.UtcTicks) { IsNew = true }, now);
            if (found.State.IsNew && (saved.Length > 0 || File.Exists(context.StatePath)))
            {
                found.AddLoss("state", "the record of how far the log was read is damaged, so reading starts again at the end");
            }

            try
            {
                new FileFollower(options, found, time).Read();
                return found;
            }
            catch (FileMovedException) when (attempt < Attempts)
            {
                // A rotation is under way.
            }
        }
    }

    // Of two runs that overlap, the later has read more.
    private void Commit(string before, string after, DateTimeOffset start)
    {
        if (after != before && (new LineState(context.StatePath).Text is var current
            && (current == before || !(LogState.Parse(current)?.Changed > start.UtcTicks))))
        {
            _saved.Save(after);
        }
    }

    private XElement Describe(LogFindings found, DateTimeOffset now)
    {
        var lag = TimeSpan.FromTicks(found.IsBehind ? now.UtcTicks - found.State.BehindSince : 0);
        var health = Health.Worst(
            found.Problems is { } problems ? Health.Unknown(problems) : null,
            lag > LongestLag ? Health.Warning($"reading has not reached the end for {Durations.Describe(lag)}") : null);
        return ProbeElement.Of(
            Name,
            new XElement(
                "log",
                new XAttribute(ReportNames.Name, options.Name),
                health.ToAttributes(),
                new GraphBuilder($"Log {options.Name}", "lines/s")
                    .Counter("matches", GraphBuilder.SeriesName("matches", options.Name), (ulong)found.State.Matches),
                new XElement("new-matches", found.Count),
                options.Patterns.Length > 0 ? new XElement("files", found.Files) : null),
            found.IsBehind ? ProbeElement.Note("There is more to read, which the next run goes on with.") : null,
            found.Events());
    }
}
