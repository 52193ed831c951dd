using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Gives a report's samples their series, and adds them to the log and the head. For the writer's thread.</summary>
internal sealed class SampleWriter(SeriesHeads heads)
{
    private readonly ByteWriter _bytes = new();

    /// <returns>The head afterwards.</returns>
    public SeriesHead Append(IWriteTransaction transaction, long hostId, Report report, ReportStamp stamp, ArchivePlan plan)
    {
        var before = heads.Of(hostId);
        var (head, layout) = before.Recall(report) is { } known ? (before, known) : Bind(transaction, hostId, before, report);
        _bytes.Clear();
        foreach (ref readonly var sample in report.Samples.AsSpan())
        {
            _bytes.Value(sample.Value);
        }

        if (head.Accept(new(stamp, layout, _bytes.Take(), plan) { Position = transaction.LogPosition + 1 }) is { } set)
        {
            heads.Log(transaction, hostId, set);
            head = head.With(set);
        }

        // A new series is never without a sample, whatever becomes of the log.
        if (head.Marks.LastNumber != before.Marks.LastNumber)
        {
            return heads.Save(transaction, hostId, head);
        }

        heads.Set(transaction, hostId, head);
        return head;
    }

    /// <inheritdoc cref="ISeriesStore.OtherUnits"/>
    public IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report)
    {
        if (report.Samples.Length == 0 || heads.Find(hostId) is not { } head || head.Recall(report) is not null)
        {
            return [];
        }

        var series = heads.LabelsOf(transaction, hostId, head).ByName();
        List<(int, string?)> others = [];
        foreach (var (index, sample) in report.Samples.Index())
        {
            if (series.TryGetValue(sample.Name, out var known) && known.Label.Unit != sample.Unit)
            {
                others.Add((index, known.Label.Unit));
            }
        }

        return others;
    }

    private (SeriesHead Head, SampleLayout Layout) Bind(IWriteTransaction sql, long hostId, SeriesHead head, Report report)
    {
        var (series, lastNumber, hasChanged) = (heads.LabelsOf(sql, hostId, head).ByName(), head.Marks.LastNumber, false);
        List<(int, SampleKind)> numbers = new(report.Samples.Length);
        foreach (var (definition, _) in report.Samples)
        {
            var exists = series.TryGetValue(definition.Name, out var known);
            if (!exists || (!report.IsReplay && (known.Label.Unit != definition.Unit || known.Label.Graph != definition.Graph)))
            {
                known = (exists ? known.Number : ++lastNumber, new(definition.Name, definition.Unit, definition.Graph));
                (series[definition.Name], hasChanged) = (known, true);
                if (exists)
                {
                    SeriesTable.SaveLabel(sql, hostId, known.Number, known.Label);
                }
                else
                {
                    SeriesTable.Insert(sql, hostId, known.Number, known.Label, since: head.Clock);
                }
            }

            numbers.Add((known.Number, SampleKind.Of(definition)));
        }

        var layout = heads.Shared(SampleLayout.Of(numbers));
        head = hasChanged
            ? heads.WithLabels(head, series.Values) with { Marks = head.Marks with { LastNumber = lastNumber } }
            : head;
        return (head.Remembering(report, layout), layout);
    }
}
