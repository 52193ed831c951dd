using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series;
using static Argus.Head.Fleet.Series.SeriesUnits;

namespace Argus.Head.Operations.Ingest;

/// <summary>
/// Keeps all of a series' history in one unit, so that no reader needs to know of a change. A sample in another unit is
/// converted. If it cannot be, the history so far moves to a name of its own.
/// </summary>
internal sealed class UnitGuard(ISeriesStore series)
{
    private const int MaxRemarks = 10;

    /// <summary>The report as it is to be stored, with an event for each change, and what to tell its sender.</summary>
    /// <param name="host">Null if it is new.</param>
    public (Report Report, IReadOnlyList<string> Remarks) Fit(IWriteTransaction transaction, MonitoredHost? host, Report report)
    {
        if (host is null || series.OtherUnits(transaction, host.Id, report) is not [_, ..] others)
        {
            return (report, []);
        }

        var samples = report.Samples.ToArray();
        var isLate = report.IsReplay || report.Time < host.SourceOf(report)?.Time;
        List<ReportEvent> changes = [];
        foreach (var (index, stored) in others)
        {
            var sample = samples[index];
            (samples[index], var change, var isLasting) = Fit(transaction, host.Id, sample, stored, isLate);
            if (change is not null && changes.Count < MaxRemarks)
            {
                // A conversion goes on with every report, and the same id keeps it to one event.
                var id = $"unit {sample.Name} {stored} {sample.Unit} {(isLasting ? "" : report.Time)}".Digest(12);
                var text = change.OneLine().Shortened(ReportEvent.MaxTextLength);
                changes.Add(new(EventStore.HeadProbe, id, report.Time, EventSeverity.Info, "units", text));
            }
        }

        Sample[] kept = [.. samples.DistinctBy(sample => sample.Name)];

        // Without its shape, the store does not take the next such report for one that fits as it is.
        return (report with { Samples = kept, Events = [.. report.Events, .. changes], Shape = null },
            changes.ConvertAll(change => change.Text));
    }

    private static Sample In(string? unit, Sample sample) => sample with { Series = sample.Series with { Unit = unit } };

    private (Sample Sample, string? Change, bool IsLasting) Fit(
        IWriteTransaction transaction, long hostId, Sample sample, string? stored, bool isLate)
    {
        var (name, unit) = (sample.Name, sample.Unit.NullIfEmpty());
        if (!sample.Value.IsKnown || (isLate && string.IsNullOrEmpty(stored)))
        {
            return (In(stored, sample), null, false);
        }

        if (string.IsNullOrEmpty(stored))
        {
            return (sample, unit is null ? null : $"{name} had no unit, and its earlier values now count as {unit} too", false);
        }

        if (unit is null)
        {
            return (In(stored, sample), $"{name} comes without a unit, so its values count as {stored}, like its history", true);
        }

        if (Converted(sample, stored) is { } converted)
        {
            return !Clash(unit, stored)
                ? (sample, null, false)
                : (converted,
                    $"{name} is kept in {stored}, so its values in {unit} are converted, and thresholds on its history are in "
                        + stored,
                    true);
        }

        // Such as the axis label of a Munin plug-in, which is reworded more often than what it measures changes.
        if (stored.Contains(' ') || unit.Contains(' '))
        {
            return (sample, isLate ? null : $"{name} changed its label from '{stored}' to '{unit}', for its history too", false);
        }

        if (isLate)
        {
            return (sample with { Series = sample.Series with { Name = NameApart(name, unit) } }, null, false);
        }

        var apart = SetApart(transaction, hostId, name, stored, unit);
        return (sample, $"{name} changed its unit from {stored} to {unit}; its earlier history is now named {apart}", false);
    }

    /// <summary>A history in the new unit that was set apart before comes back, so two units make only two series.</summary>
    private string SetApart(IWriteTransaction transaction, long hostId, string name, string stored, string unit)
    {
        var apart = NameApart(name, stored);
        if (!series.TryRename(transaction, hostId, name, stored, apart))
        {
            apart += $" {Guid.NewGuid().ToString("N")[..8]}";
            series.TryRename(transaction, hostId, name, stored, apart);
        }

        series.TryRename(transaction, hostId, NameApart(name, unit), unit, name);
        return apart;
    }
}
