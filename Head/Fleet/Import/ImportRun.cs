using Argus.Head.Fleet.Import.Dumps;
using Argus.Head.Fleet.Import.Layouts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Import;

/// <summary>Takes dumps one at a time, so that a bad one does not stop the others.</summary>
/// <param name="store">Null for a dry run.</param>
internal sealed class ImportRun(FolderLayout layout, HistoryStore? store, LimitSettings limits, ImportLog log, TimeProvider time)
{
    private readonly Dictionary<(string Host, string Series), string> _takenBy = [];

    /// <summary>Whether every file could be used.</summary>
    public async Task<bool> RunAsync(IReadOnlyList<DumpPath> files)
    {
        var failed = 0;
        foreach (var (index, file) in files.Index())
        {
            log.Begin(file.Path, index + 1, files.Count);
            try
            {
                await ImportAsync(file);
            }
            catch (Exception error) when (error is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                log.Failed(file.Path, error.Message);
                failed++;
            }
        }

        log.End(files.Count, failed, isDryRun: store is null);
        return failed == 0;
    }

    private async Task ImportAsync(DumpPath file)
    {
        var (dump, now) = (await DumpFile.ReadAsync(file.Path), time.GetUtcNow());
        if (DateTimeOffset.FromUnixTimeSeconds(dump.LastUpdate) is var end && end - now > ReportParser.MaxClockLead)
        {
            throw new InvalidDataException(
                $"its last update, {Instants.Iso(end)}, is in the future, so the series would ignore every report until then");
        }

        var placement = layout.Place(file, dump);
        var host = Claim(file, placement);
        foreach (var function in dump.Archives.Where(archive => !archive.IsUsable).Select(archive => archive.Function).Distinct())
        {
            log.Note(file.Path, $"archives of {function.Shortened(40)} are left out, as their rows are not values of the series");
        }

        var histories = placement.Series.Select((series, source) => new Resampler(dump, source, series.Scale)).ToList();
        var labels = placement.Series.Select(series => new SeriesLabel(series.Name, series.Unit, series.Graph));
        var outcomes = store is null ? null : await store.AddAsync(host, [.. labels.Zip<SeriesLabel, ISeriesHistory>(histories)]);
        foreach (var (source, series) in placement.Series.Index())
        {
            log.Series(file.Path, dump.Sources[source].Name, host, series, histories[source], outcomes?[source], now);
        }
    }

    private string Claim(DumpPath file, Placement placement)
    {
        var host = placement.Host?.Trim()
            ?? throw new InvalidDataException(
                "its name and place do not tell its host; give --host, or move it to a folder named after the host");
        Check("host", host, Limit.HostNameLength);
        var keys = placement.Series.Select(series => (Host: host.ToUpperInvariant(), series.Name)).ToList();
        foreach (var key in keys)
        {
            Check("series", key.Name, Limit.SeriesNameLength);
            if (!placement.MayShare && _takenBy.TryGetValue(key, out var other))
            {
                throw new InvalidDataException(
                    $"{key.Name} of {host} is already taken by {other}; import it alone, with a --probe of its own");
            }
        }

        keys.ForEach(key => _takenBy[key] = file.Path);
        return host;
    }

    private void Check(string kind, string name, Limit limit)
    {
        if (name.Length == 0 || name.IsLongerThan(limits[limit]) || name.OneLine() != name || SafeText.ForXml(name) != name)
        {
            throw new InvalidDataException(
                $"the {kind} name '{name.Shortened(60)}' must have from 1 to {limits[limit]} characters, "
                    + "and no control characters");
        }
    }
}
