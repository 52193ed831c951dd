using System.Xml.Linq;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;

namespace Argus.Eye.Tests.Lines;

/// <summary>An Eye with the interval of a minute, whose rounds the test starts. Its probes file is "probes".</summary>
internal sealed class RunningEye : IAsyncDisposable
{
    private readonly FixtureMachine _machine;

    public RunningEye(FixtureMachine machine, bool isService = true, string path = "probes")
    {
        var context = machine.Context with { IsService = isService };
        _machine = machine;
        Collector = new([], new() { Host = "eye", Tags = ["own"], ProbeTimeout = TimeSpan.FromDays(1) }, context);
        Lines = new(
            new(machine.Files.PathOf(path), Warnings.Add), Collector, context,
            new(machine.Files.PathOf("state"), KeepsResults: true), _ => { }, Warnings.Add);
    }

    public ReportCollector Collector { get; }

    public LinesInForce Lines { get; }

    public List<string> Warnings { get; } = [];

    public LineText[] HandedOut { get; private set; } = [];

    public void HandOut(Allowance allowance, params string[] lines) =>
        HandedOut =
            [.. LineText.Split(string.Join('\n', lines), "the Head", "/").Select(line => line with { Allowance = allowance })];

    /// <summary>Gives the reports under one root, and then lets a step pass.</summary>
    public async Task<XElement> RoundAsync(bool isKept = true)
    {
        await Lines.UpdateAsync(HandedOut);
        var reports = await Collector.CollectAsync(CancellationToken.None, Lines.Faults(null));
        if (isKept)
        {
            Collector.Commit();
        }

        _machine.Time.Advance(TimeSpan.FromSeconds(Collector.StepSeconds));
        return new("all", reports.Select(report => XElement.Load(new MemoryStream(report.ToUtf8()))));
    }

    public ValueTask DisposeAsync() => Collector.DisposeAsync();
}
