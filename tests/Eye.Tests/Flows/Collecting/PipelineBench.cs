using System.Xml.Linq;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Reports;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests.Flows.Collecting;

/// <summary>A probe's pipeline on a clock of the test's own, fed by hand and read through the report's XML.</summary>
internal sealed class PipelineBench : IAsyncDisposable
{
    private readonly Lock _gate = new();
    private readonly PartsReport _parts = new();
    private readonly FlowPipeline _pipeline;

    public PipelineBench(params string[] options)
    {
        _pipeline = new(FlowsOptions.Parse(["--listen", "0", .. options]), _gate, Time);
        _pipeline.Start();
    }

    public FakeTimeProvider Time { get; } = new();

    public PipelineBench Add(params IEnumerable<FlowRecord> flows)
    {
        lock (_gate)
        {
            flows.ToList().ForEach(flow => _pipeline.Add(flow));
        }

        return this;
    }

    public XElement Report(int afterSeconds = 0)
    {
        Time.Advance(TimeSpan.FromSeconds(afterSeconds));
        _parts.Clear();
        _pipeline.RefreshLists();
        lock (_gate)
        {
            _pipeline.Report(_parts);
        }

        return ProbeElement.Of("flows", _parts.Results, CollectorElements.Of(null, [], parts: _parts));
    }

    /// <summary>The first report in which the path is true. The clock goes on by this much before each.</summary>
    public async Task<XElement> UntilAsync(string path, int stepSeconds = 0)
    {
        var report = new XElement("none");
        await Eventually.True(() => (report = Report(stepSeconds)).At($"boolean({path})") == "true", path);
        return report;
    }

    public ValueTask DisposeAsync() => _pipeline.DisposeAsync();
}
