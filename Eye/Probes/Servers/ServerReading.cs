using System.Collections.Concurrent;
using Argus.Eye.Probes.Checks;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

/// <summary>What one run has learnt of a server. A figure that is null is left out.</summary>
internal sealed class ServerReading(string title, CheckResults progress)
{
    private readonly ConcurrentQueue<XElement> _facts = [];
    private readonly ConcurrentQueue<XElement> _notes = [];
    private Health _health = Health.Ok;

    /// <summary>How far the dialogue has come, and the server's certificate.</summary>
    public CheckResults Progress => progress;

    /// <summary>How many connections the server has refused at its limit since it started.</summary>
    public decimal? Refusals { get; private set; }

    /// <summary>Failed connections with no other known cause. They count as refusals if it <see cref="HasBeenFull"/>.</summary>
    public decimal? UnexplainedFailures { get; set; }

    public bool HasBeenFull { get; set; }

    public void Judge(Health? finding) => _health = Health.Worst(_health, finding);

    public void Note(string text) => _notes.Enqueue(CheckResults.TextElement("note", text));

    public void Text(string element, string? text)
    {
        if (text is { Length: > 0 })
        {
            _facts.Enqueue(CheckResults.TextElement(element, text));
        }
    }

    public void Gauge(string element, string graph, string? unit, decimal? value)
    {
        if (value is { } known)
        {
            _facts.Enqueue(Graph(graph, unit).Gauge(element, Series(element), (double)known));
        }
    }

    public void Counter(string element, string graph, string unit, decimal? value)
    {
        if (value is >= 0 and <= ulong.MaxValue)
        {
            _facts.Enqueue(Graph(graph, unit).Counter(element, Series(element), (ulong)value.Value));
        }
    }

    public void Connections(decimal used, decimal? limit)
    {
        Gauge("connections", "connections", null, used);
        if (limit is > 0)
        {
            Gauge("connection-limit", "connections", null, limit);
            Gauge("connections-percent", "use of connections", "%", 100 * used / limit);
            Judge(Health.OfUse((double)used, (double)limit.Value, "connections"));
        }
    }

    public void Refused(decimal? count) => Counter("refused-connections", "errors", "/s", Refusals = count);

    /// <param name="fault">Why the server is down, or null.</param>
    public object?[] ToElements(string? fault) =>
    [
        new XElement(
            "server",
            new XAttribute("name", progress.Name),
            Health.Worst(fault is null ? null : Health.Critical(SafeText.ForXml(fault)), _health).ToAttributes(),
            new GraphBuilder($"{title} servers that are up", null).Gauge("up", Series("up"), fault is null ? 1 : 0),
            _facts,
            progress.Certificate),
        _notes,
    ];

    private GraphBuilder Graph(string graph, string? unit) =>
        new($"{title} {graph}: {SafeText.Excerpt(progress.Name, 80)}", unit);

    private string Series(string element) => GraphBuilder.SeriesName(element, progress.Name);
}
