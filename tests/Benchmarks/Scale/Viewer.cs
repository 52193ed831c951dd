using System.Net;
using System.Text.RegularExpressions;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Scale;

/// <summary>
/// Someone who opens the list of hosts, sorted or searched, and then a host's page with all its graphs, again and again.
/// </summary>
internal sealed partial class Viewer(HttpClient browser)
{
    private const int BrowserConnections = 6;

    private static readonly string[] Lists =
        ["/", "/?sort=cpu", "/?q=host1", "/?sort=traffic", "/?q=production&sort=disk", "/?sort=status"];

    public Timings FleetPages { get; } = new();

    public Timings HostPages { get; } = new();

    public Timings HostPagesWithGraphs { get; } = new();

    public static List<string> GraphsOf(string page) =>
        [.. Graph().Matches(page).Select(match => WebUtility.HtmlDecode(match.Groups[1].Value))];

    public static Task DrawAsync(HttpClient browser, List<string> graphs)
    {
        Assert.NotEmpty(graphs);
        return Parallel.ForEachAsync(
            graphs, new ParallelOptions { MaxDegreeOfParallelism = BrowserConnections }, async (graph, cancellation) =>
            Assert.Contains(">Average<", await browser.GetStringAsync(graph, cancellation)));
    }

    public async Task VisitAsync(int[] hosts, TimeSpan within)
    {
        using var pace = new PeriodicTimer(within / (hosts.Length * 2));
        foreach (var (visit, host) in hosts.Index())
        {
            await FleetPages.TimeAsync(
                async () => Assert.Contains("<tr id=\"host-", await browser.GetStringAsync(Lists[visit % Lists.Length])));
            await pace.WaitForNextTickAsync();
            await HostPagesWithGraphs.TimeAsync(() => OpenAsync(host));
            await pace.WaitForNextTickAsync();
        }
    }

    [GeneratedRegex("<img [^>]*src=\"([^\"]*graph.svg[^\"]*)\"")]
    private static partial Regex Graph();

    private async Task OpenAsync(int host)
    {
        var page = "";
        await HostPages.TimeAsync(async () => page = await browser.GetStringAsync($"/host/host{host}"));
        await DrawAsync(browser, GraphsOf(page));
    }
}
