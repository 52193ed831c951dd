using System.Xml.Linq;
using Argus.Eye.Catalog;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;
using Argus.Eye.Shared;

namespace Argus.Eye.Tests.Checks;

internal static class Checking
{
    public static IProbe Create(string line, ProbeContext? context = null) =>
        new ProbeCatalog(context ?? ProbeContext.ThisMachine(TimeProvider.System))
            .Create(ShellWords.Split(line, backslashEscapes: true), Path.GetTempPath());

    /// <summary>The arg:probe element, as a report would have it.</summary>
    public static async Task<XElement> RunAsync(string line, ProbeContext? context = null)
    {
        // The runner's limit is the shorter one, and must give way to the check's own.
        var settings = new ReportSettings { ProbeTimeout = TimeSpan.FromMilliseconds(1) };
        await using var collector = new ReportCollector(
            [new(Create(line, context))], settings, ProbeContext.ThisMachine(TimeProvider.System));
        return XElement.Parse((await collector.CollectAsync(CancellationToken.None))[0].Probes[0].ToString());
    }

    /// <param name="reason">Part of why it must be down; null if it must be up.</param>
    public static async Task<XElement> ExpectAsync(string line, string? reason, ProbeContext? context = null)
    {
        var probe = await RunAsync(line, context);
        Assert.True(
            probe.Attribute("error") is null && probe.Text("check/@state") == (reason is null ? "up" : "down"), $"{probe}");
        var check = Assert.Single(probe.Elements());
        Assert.Equal(reason is null ? 1 : 0, check.Number("up"));
        Assert.Contains(reason ?? "", check.Text("reason"));
        return check;
    }
}
