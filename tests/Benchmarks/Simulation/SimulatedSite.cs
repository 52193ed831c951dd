namespace Argus.Benchmarks.Simulation;

/// <summary>A web site as the HTTP check sees it.</summary>
internal sealed class SimulatedSite(string name) : SimulatedHost(name, seed: -2)
{
    private const string Url = "https://shop.example/";

    protected override string Attributes(DateTimeOffset time) => "tags='web' via='web-01'";

    protected override string Probes(DateTimeOffset time) => Probe(
        "http",
        $"<check name='{Url}' state='up'>",
        Gauge("up", $"up[{Url}]", "", "Up", 1),
        Gauge("response-ms", $"response-ms[{Url}]", "ms", "Response time", 120 * Activity * Noise(0.3)),
        "</check>");
}
