using System.Xml.Linq;
using System.Xml.XPath;
using Argus.Eye.Probes;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests;

/// <summary>A /proc and /sys that the test writes, and a clock that it moves.</summary>
internal sealed class FixtureMachine : IDisposable
{
    public TempFolder Files { get; } = new();

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2026, 1, 5, 10, 0, 0, 700, TimeSpan.Zero));

    public ProbeContext Context => new(new SystemRoot(Files.Path), Time);

    /// <summary>Lets time pass until the work is done.</summary>
    public async Task<T> WaitOut<T>(Task<T> work)
    {
        await Eventually.True(
            () =>
            {
                Time.Advance(TimeSpan.FromSeconds(1));
                return work.IsCompleted;
            },
            "the work to end");
        return await work;
    }

    public void Dispose() => Files.Dispose();
}

internal static class XmlQueries
{
    public static async Task<XElement> ReadAsync(this IProbe probe) => (await probe.RunAsync(CancellationToken.None)).Element;

    public static double Number(this XElement element, string path) => (double)element.XPathEvaluate($"number({path})");

    public static string Text(this XElement element, string path) => (string)element.XPathEvaluate($"string({path})");

    public static string[] Texts(this XElement element, string path) =>
        [.. ((IEnumerable<object>)element.XPathEvaluate(path)).Select(n => (n as XAttribute)?.Value ?? ((XElement)n).Value)];

    public static string[] Series(this XElement element) => element.Texts(".//@*[local-name() = 'datasource']");
}
