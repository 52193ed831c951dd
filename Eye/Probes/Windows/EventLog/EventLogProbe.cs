using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>New errors in Windows' event logs, as events.</summary>
internal sealed class EventLogProbe(EventLogOptions options, ProbeContext context, LogReader read) : IProbe
{
    private static readonly GraphBuilder Rate = new("Event log", "events/s");

    private readonly LineState _state = new(context.StatePath);

    public string Name => "eventlog";

    public Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var (rows, starts, ends) = (_state.Rows(), new StringBuilder(), new StringBuilder());
        List<XElement?> elements = [];
        List<string> failures = [];
        foreach (var log in options.Logs)
        {
            var start = LogPlace.FromRow(rows.Find(row => row[0] == log));
            var (scan, end) = (new LogScan(log, options, read, context.Time.GetUtcNow()), start);
            try
            {
                end = scan.From(start, cancellation);
                elements.AddRange(
                [
                    Log(log, Health.Ok, Rate.Counter("events", GraphBuilder.SeriesName("events", log), (ulong)end.Matched)),
                    .. scan.Events,
                    scan.IsBehind ? ProbeElement.Note($"{log} is read {LogScan.MaxRecords} records at a time; more wait.") : null,
                ]);
            }
            catch (Exception e) when (e is IOException or FormatException)
            {
                failures.Add($"cannot read the log {log}: {e.Message}");
                elements.Add(Log(log, Health.Unknown(failures[^1]), null));
            }

            starts.Append((start ?? end)?.ToRow(log));
            ends.Append(end?.ToRow(log));
        }

        if (failures.Count == options.Logs.Length)
        {
            throw new ProbeException(string.Join("; ", failures));
        }

        // Where a log was first seen to end holds even if this report is lost.
        var cause = _state.Save(starts.ToString()) ?? (context.StatePath is null && !context.IsService ? "no folder" : null);
        if (cause is not null)
        {
            var health = Health.Unknown($"events between runs of the Eye are missed, as its place cannot be kept: {cause}");
            elements.Add(new("state", new XAttribute(ReportNames.Name, "place"), health.ToAttributes()));
        }

        return Task.FromResult(new ProbeResult(ProbeElement.Of(Name, elements)) { Commit = () => _state.Save(ends.ToString()) });
    }

    private static XElement Log(string name, Health health, XElement? count) =>
        new("log", new XAttribute(ReportNames.Name, name), health.ToAttributes(), count);
}
