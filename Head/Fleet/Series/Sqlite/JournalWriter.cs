using System.Threading.Channels;
using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Appends reports to the journal, and says when a host is due for a fold. Only the database's writer runs it.</summary>
internal sealed class JournalWriter
{
    private const int MaxSharedLabels = 50_000;

    private readonly Dictionary<long, HostJournal> _hosts = [];
    private readonly HashSet<SeriesLabel> _sharedLabels = [];
    private readonly Channel<long> _due = Channel.CreateUnbounded<long>();
    private readonly ByteWriter _bytes = new();

    public ChannelReader<long> DueHosts => _due.Reader;

    public void Append(IWriteTransaction transaction, long hostId, Report report, ReportStamp stamp, ArchivePlan plan)
    {
        var host = Open(transaction, hostId);
        var numbers = host.Recall(report) ?? NumbersOf(transaction, host, report);
        _bytes.Clear();
        JournalEntry.Write(_bytes, report, stamp, plan, numbers);
        JournalTable.Append(transaction, host.NextKey++, _bytes.Written);
        if (host.BecomesDue(_bytes.Written.Length, report.Arrival))
        {
            transaction.OnCommit(() => _due.Writer.TryWrite(hostId));
        }
    }

    /// <inheritdoc cref="ISeriesStore.WithinLimit"/>
    public IReadOnlyList<Sample> WithinLimit(IWriteTransaction transaction, long hostId, IReadOnlyList<Sample> samples, int most)
    {
        var host = Open(transaction, hostId);
        var room = most - host.SeriesCount;
        return samples.Count <= room
            ? samples
            : [.. samples.Where(sample => SeriesOf(transaction, host).ContainsKey(sample.Name) || room-- > 0)];
    }

    /// <inheritdoc cref="ISeriesStore.OtherUnits"/>
    public IReadOnlyList<(int Index, string? Stored)> OtherUnits(IWriteTransaction transaction, long hostId, Report report)
    {
        if (report.Samples.Count == 0 || _hosts.GetValueOrDefault(hostId)?.Recall(report) is not null)
        {
            return [];
        }

        var series = SeriesOf(transaction, Open(transaction, hostId));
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

    /// <inheritdoc cref="ISeriesStore.TryRename"/>
    public bool TryRename(IWriteTransaction transaction, long hostId, string name, string unit, string newName)
    {
        var host = Open(transaction, hostId);
        var series = SeriesOf(transaction, host);
        if (!series.TryGetValue(name, out var known) || known.Label.Unit != unit
            || !series.TryAdd(newName, (known.Number, known.Label with { Name = newName })))
        {
            return false;
        }

        // The journal and the blocks know a series by its number, so no fold is needed.
        SeriesTable.Rename(transaction, hostId, known.Number, newName);
        series.Remove(name);
        host.ForgetShapes();
        return true;
    }

    /// <summary>Has the host's series read from the database again at its next report.</summary>
    public void Forget(long hostId) => _hosts.Remove(hostId);

    private HostJournal Open(IWriteTransaction transaction, long hostId)
    {
        transaction.OnRollback(() => Forget(hostId));
        return _hosts.GetValueOrDefault(hostId) ?? (_hosts[hostId] = Load(transaction, hostId));
    }

    private HostJournal Load(IReadTransaction sql, long hostId)
    {
        var (entries, nextKey) = JournalTable.Extent(sql, hostId);
        var host = new HostJournal(hostId, entries) { NextKey = nextKey };
        var series = SeriesOf(sql, host);
        (host.SeriesCount, host.LastNumber) = (series.Count, series.Values.Max(each => (int?)each.Number) ?? 0);
        return host;
    }

    private Dictionary<string, (int Number, SeriesLabel Label)> SeriesOf(IReadTransaction sql, HostJournal host) =>
        host.Series ??=
        SeriesTable.ReadNumbered(sql, host.Id).Select(each => (each.Number, Label: Shared(each.Label)))
            .ToDictionary(each => each.Label.Name);

    private int[] NumbersOf(IWriteTransaction sql, HostJournal host, Report report)
    {
        int[] numbers = [.. report.Samples.Select(sample => NumberOf(sql, host, sample, report.IsReplay))];
        host.Remember(report, numbers);
        return numbers;
    }

    private int NumberOf(IWriteTransaction sql, HostJournal host, Sample sample, bool isReplay)
    {
        var series = SeriesOf(sql, host);
        var exists = series.TryGetValue(sample.Name, out var known);
        if (exists && (isReplay || (known.Label.Unit == sample.Unit && known.Label.Graph == sample.Graph)))
        {
            return known.Number;
        }

        var (number, label) = (exists ? known.Number : ++host.LastNumber, Shared(new(sample.Name, sample.Unit, sample.Graph)));
        SeriesTable.SaveLabel(sql, host.Id, number, label);
        series[label.Name] = (number, label);
        host.SeriesCount = series.Count;
        host.ForgetShapes();
        return number;
    }

    // Most hosts of a fleet have the same series, whose texts would otherwise be most of the Head's memory.
    private SeriesLabel Shared(SeriesLabel label)
    {
        if (_sharedLabels.Count >= MaxSharedLabels)
        {
            _sharedLabels.Clear();
        }

        return _sharedLabels.Add(label) || !_sharedLabels.TryGetValue(label, out var shared) ? label : shared;
    }
}
