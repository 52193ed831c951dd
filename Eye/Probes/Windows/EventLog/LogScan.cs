using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>One run's reading of one log.</summary>
internal sealed class LogScan(string log, EventLogOptions options, LogReader read, DateTimeOffset now)
{
    public const int MaxRecords = 2000;
    public const int MaxEvents = 20;
    public const int MaxEventsOfKey = 3;

    private const int MaxTextLength = 2000;

    private readonly Dictionary<string, int> _toldByKey = [];
    private readonly Dictionary<string, int> _toldBySeverity = [];
    private readonly Dictionary<string, (LogRecord First, int Count)> _untoldBySeverity = [];

    public List<XElement> Events { get; } = [];

    /// <summary>Whether records were left for the next run.</summary>
    public bool IsBehind { get; private set; }

    /// <summary>Reads on from a place, and gives the next. With none, it starts at the end.</summary>
    public LogPlace From(LogPlace? place, CancellationToken cancellation)
    {
        var newest = read(log, new(IsNewestFirst: true)).FirstOrDefault();
        if (place is null || place.IsAt(newest))
        {
            return place ?? LogPlace.At(newest, 0);
        }

        var (count, matched, last) = (0, place.Matched, newest);
        var query = Resume(place) with { UpTo = newest?.Number ?? 0, Level = options.Level };
        foreach (var record in read(log, query))
        {
            cancellation.ThrowIfCancellationRequested();

            // Windows compares times to the millisecond.
            if (!options.Ignores(record) && !(record.Time <= query.Since))
            {
                matched++;
                Tell(record);
            }

            if (++count == MaxRecords)
            {
                (IsBehind, last) = (true, record);
                break;
            }
        }

        foreach (var (severity, (first, untold)) in _untoldBySeverity)
        {
            var text = $"{untold} more in {log} are only counted. The first is from {first.Key}.";
            Events.Add(EventElement.Of($"{IdOf(first)}-more", first.Time, severity, $"{log}/more", SafeText.ForXml(text)));
        }

        return LogPlace.At(last, matched);
    }

    private LogQuery Resume(LogPlace place)
    {
        if (place.Number == 0 || place.IsAt(read(log, new(IsNewestFirst: true, UpTo: place.Number)).FirstOrDefault()))
        {
            return new(After: place.Number);
        }

        var oldest = read(log, new()).FirstOrDefault();
        if (oldest is not null && oldest.Number > place.Number)
        {
            if (oldest.Number - place.Number - 1 is > 0 and var lost)
            {
                TellOfGap(EventElement.Warning, $"{lost} records of {log} were overwritten or cleared before they were read.");
            }

            return new(After: place.Number);
        }

        // The numbers have started again. A power cut takes only the last few records, so older ones may still be there.
        TellOfGap(EventElement.Info, $"The log {log} was cleared, or has lost its last records.");
        return new(Since: place.Time);

        void TellOfGap(string severity, string text) =>
            Events.Add(EventElement.Of($"{IdOf(place.Number, place.Ticks)}-gap", now, severity, $"{log}/gap", text));
    }

    private void Tell(LogRecord record)
    {
        // Each severity has its own room, so that noise cannot crowd out what alerts.
        var severity = options.SeverityOf(log, record);
        var ofKey = _toldByKey[record.Key] = _toldByKey.GetValueOrDefault(record.Key) + 1;
        if (ofKey > MaxEventsOfKey || _toldBySeverity.GetValueOrDefault(severity) == MaxEvents)
        {
            var (first, count) = _untoldBySeverity.GetValueOrDefault(severity, (record, 0));
            _untoldBySeverity[severity] = (first, count + 1);
            return;
        }

        _toldBySeverity[severity] = _toldBySeverity.GetValueOrDefault(severity) + 1;
        var message = record.Message() is { } worded && !string.IsNullOrWhiteSpace(worded) ? worded : record.Data;
        var text = SafeText.Excerpt($"{record.ShortSource} {record.EventId}: {message}", MaxTextLength);
        Events.Add(EventElement.Of(IdOf(record), record.Time, severity, $"{log}/{record.Key}", SafeText.ForXml(text)));
    }

    private string IdOf(LogRecord record) => IdOf(record.Number, record.Time.UtcTicks);

    private string IdOf(long number, long ticks) => $"{StableHash.Of(log.ToUpperInvariant()):x8}-{number}-{ticks:x}";
}
