using System.Collections.Concurrent;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Checks;

/// <summary>What one run of a check has learnt so far. It is reported however the run ends.</summary>
internal sealed class CheckResults(string kind, string name, TimeProvider time)
{
    private const int MaxTextLength = 500;

    private readonly ConcurrentQueue<XElement> _facts = [];
    private readonly long _start = time.GetTimestamp();

    /// <summary>Ends the sentence "timed out while ...".</summary>
    public string Stage { get; set; } = "starting";

    public XElement? Certificate { get; set; }

    /// <summary>Why a handshake was broken off, which its exception does not say.</summary>
    public string? CertificateFault { get; set; }

    public static XElement TextElement(string element, string text) =>
        new(element, SafeText.ForXml(SafeText.Excerpt(text, MaxTextLength)));

    public string Name => name;

    public void Add(XElement fact) => _facts.Enqueue(fact);

    public void Text(string element, string text) => _facts.Enqueue(TextElement(element, text));

    public void Elapsed(string element) => Milliseconds(element, time.GetElapsedTime(_start).TotalMilliseconds);

    public void Milliseconds(string element, double value) => Measure(element, "Time", "ms", value);

    public void Measure(string element, string title, string? unit, double value) =>
        _facts.Enqueue(Gauge(element, new($"{title}: {kind} {SafeText.Excerpt(name, 80)}", unit), value));

    public XElement Gauge(string element, GraphBuilder graph, double value) =>
        graph.Gauge(element, GraphBuilder.SeriesName(element, name), value);

    /// <param name="reason">Null if the service is up.</param>
    public XElement ToElement(string? reason) => new(
        "check",
        new XAttribute("name", name),
        new XAttribute("state", reason is null ? "up" : "down"),
        reason is null ? null : TextElement("reason", reason),
        Gauge("up", new($"Checks that are up: {kind}", null), reason is null ? 1 : 0),
        _facts,
        Certificate);
}
