using System.Net;
using System.Xml.Linq;
using System.Xml.XPath;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Contracts.Reports;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Reports;

namespace Argus.Eye.Tests.Flows.Collecting;

/// <summary>An aggregator, fed by hand and read through the report's XML.</summary>
internal sealed class Traffic(params string[] options)
{
    public TrafficAggregator Aggregator { get; } = new(FlowsOptions.Parse(["--listen", "127.0.0.1:0", .. options]));

    public static FlowAddress Address(string text) => FlowAddress.From(IPAddress.Parse(text));

    public static FlowRecord Flow(string source, string destination, ulong bytes) => new()
    {
        Exporter = Address("192.0.2.1"),
        Source = Address(source),
        Destination = Address(destination),
        SourcePort = 50_000,
        DestinationPort = 443,
        Protocol = 6,
        Bytes = bytes,
        Packets = 1,
        Sampling = 1,
    };

    public XElement Report(params FlowRecord[] flows) => Report(TimeSpan.FromSeconds(10), flows);

    public XElement Report(TimeSpan interval, params FlowRecord[] flows)
    {
        foreach (var flow in flows)
        {
            Aggregator.Add(flow);
        }

        var summary = Aggregator.Summarize(interval);
        return ProbeElement.Of("flows", new TrafficElements(summary).All(), TopElements.Of(summary));
    }
}

internal static class FlowReport
{
    public static string At(this XElement report, string path) => (string)report.XPathEvaluate($"string({path})");

    /// <summary>"name=value" for each series whose name starts so.</summary>
    public static string[] Series(this XElement report, string prefix) =>
    [
        .. report.Descendants().Attributes(XName.Get(ReportNames.DataSource, ReportNames.Namespace))
            .Where(name => name.Value.StartsWith(prefix, StringComparison.Ordinal))
            .Select(name => $"{name.Value}={name.Parent!.Value}"),
    ];
}
