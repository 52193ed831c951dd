using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Operations.Prometheus;

/// <summary>
/// One answer to Prometheus. Its format wants each family in one piece, while the store is read host by host, so the values are
/// gathered first, at 16 bytes each. The text is never held whole.
/// </summary>
internal sealed class Scrape(Moment now)
{
    private const int ChunkLength = 16_000;

    private readonly List<(MonitoredHost Host, HostStatus Status)> _hosts = [];
    private readonly Dictionary<(string Series, bool IsCounter), Column> _columns = [];

    public void Add(MonitoredHost host, HostStatus status) => _hosts.Add((host, status));

    public void Add(MonitoredHost host, IEnumerable<SeriesInfo> values)
    {
        foreach (var value in values)
        {
            var key = (Series: value.Name, IsCounter: value.Type == SeriesType.Counter);
            var column = _columns.GetValueOrDefault(key) ?? (_columns[key] = new(MetricName.Of(key.Series, key.IsCounter), []));
            column.Values.Add((host.Name, value.Value));
        }
    }

    public async Task WriteAsync(TextWriter output, CancellationToken cancellation)
    {
        using var chunk = new StringWriter();
        var (text, writer) = (chunk.GetStringBuilder(), new PrometheusWriter(chunk));
        foreach (var (name, type, help, samples) in HostFamilies().Concat(SeriesFamilies()))
        {
            writer.Family(name, type, help);
            foreach (var (value, labels) in samples)
            {
                writer.Sample(name, value, labels);
                if (text.Length >= ChunkLength)
                {
                    await output.WriteAsync(text, cancellation);
                    text.Clear();
                }
            }
        }

        await output.WriteAsync(text, cancellation);
    }

    private static Point At(double value, string host, params IReadOnlyList<(string, string)> labels) =>
        new(value, [("host", host), .. labels]);

    private Family[] HostFamilies() =>
    [
        new("argus_host_up", MetricType.Gauge, "1 if the host has reported within its heartbeat.",
            _hosts.Select(each => At(each.Host.IsStale(now) ? 0 : 1, each.Host.Name))),
        new("argus_host_status", MetricType.Gauge, "1 for the status that the host has, 0 for the others.",
            _hosts.SelectMany(
                each => FleetHealth.ByUrgency.Select(
                    status => At(status == each.Status ? 1 : 0, each.Host.Name, ("status", status.Word()))))),
        new("argus_host_last_report_timestamp_seconds", MetricType.Gauge, "When the host was last heard from.",
            _hosts.Select(each => At(each.Host.LastSeen.ToUnixTimeSeconds(), each.Host.Name))),
        new("argus_host_tag", MetricType.Gauge, "1 for each of the host's tags.",
            _hosts.SelectMany(each => each.Host.Tags.Select(tag => At(1, each.Host.Name, ("tag", tag))))),
    ];

    private IEnumerable<Family> SeriesFamilies() =>
        from column in _columns.Values
        group column by column.Name.Family into family
        orderby family.Key
        let first = family.First().Name
        let points = family.SelectMany(
            column => column.Values.Select(each => At(column.Name.Convert(each.Value), each.Host, column.Name.Labels)))
        select new Family(family.Key, first.IsCounter ? MetricType.Counter : MetricType.Gauge, first.Help.OneLine(), points);

    private sealed record Column(MetricName Name, List<(string Host, double Value)> Values);

    private sealed record Family(string Name, MetricType Type, string Help, IEnumerable<Point> Points);

    private readonly record struct Point(double Value, (string Name, string Value)[] Labels);
}
