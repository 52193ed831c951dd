using Argus.Head.Fleet.Import.Layouts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Fleet.Import;

/// <summary>A line of output for each series; progress, notes and failures go with the errors.</summary>
internal sealed class ImportLog(TextWriter output, TextWriter errors)
{
    private readonly HashSet<string> _hosts = new(StringComparer.OrdinalIgnoreCase);
    private int _series;
    private int _cutShort;
    private long _rows;

    public void Begin(string file, int number, int count)
    {
        if (count > 1)
        {
            errors.WriteLine($"[{number}/{count}] {file.OneLine()}");
        }
    }

    public void Failed(string file, string cause) => errors.WriteLine($"argus-head: {file}: {cause}".OneLine());

    public void Note(string file, string note) => errors.WriteLine($"note: {file}: {note}".OneLine());

    /// <param name="outcome">Null in a dry run.</param>
    public void Series(
        string file, string source, string host, Destination destination, Resampler history, ImportOutcome? outcome,
        DateTimeOffset now)
    {
        _hosts.Add(host);
        (_series, _rows) = (_series + 1, _rows + (outcome?.RowsAdded ?? 0));
        var span = history.Start is { } start ? $"{Date(start)} to {Date(history.End)}" : "no known values";
        string[] added = outcome is null ? [] : [$"{outcome.RowsAdded.Counted("row")} added"];
        string[] columns = [file, source, host, destination.Name, span, .. added];
        output.WriteLine(string.Join('\t', columns.Select(column => column.OneLine())));

        var standIn = history.StandIn is null ? null : $"where the dump has no AVERAGE, its {history.StandIn} stands in";
        foreach (var note in new[] { destination.Note, standIn, RetentionNote(history, outcome, now) }.OfType<string>())
        {
            Note(file, $"{destination.Name}: {note}");
        }
    }

    public void End(int files, int failed, bool isDryRun)
    {
        if (failed == files)
        {
            return;
        }

        var what = $"{_series:N0} series of {_hosts.Count.Counted("host")} from {(files - failed).Counted("file")}";
        errors.WriteLine(
            (isDryRun
                ? $"Would import {what}; nothing was written."
                : $"Imported {what}; {(_rows == 0 ? "no rows were new" : $"{_rows:N0} rows were added")}.")
            + (_cutShort > 0 ? $" The archives are too short for {_cutShort:N0} series." : "")
            + (failed > 0 ? $" {failed.Counted("file")} failed." : ""));
    }

    private static string Date(long time) =>
        DateTimeOffset.FromUnixTimeMilliseconds(time).ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private string? RetentionNote(Resampler history, ImportOutcome? outcome, DateTimeOffset now)
    {
        if (outcome is null || history.Start is not { } start)
        {
            return null;
        }

        var keptFromNow = now.ToUnixTimeMilliseconds() - outcome.Keep;
        if (start < outcome.HeldFrom)
        {
            _cutShort++;
            return $"history before {Date(outcome.HeldFrom)} is older than the archives reach and was left out; "
                + "lengthen rrd/archives and import again";
        }

        return start < keptFromNow
            ? $"a new sample of this series would push out its history before {Date(keptFromNow)}; lengthen rrd/archives first"
            : null;
    }
}
