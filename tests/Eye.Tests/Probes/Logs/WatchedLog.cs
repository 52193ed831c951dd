using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Logs;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests.Probes.Logs;

/// <summary>A log line that is run as cron would: by a new probe each time.</summary>
internal sealed class WatchedLog(params string[] arguments) : IDisposable
{
    public TempFolder Files { get; } = new();

    public FakeTimeProvider Time { get; } = new(DateTimeOffset.UtcNow);

    public string State { get; set; } = "state/line";

    public Tool? Journalctl { get; set; }

    public TimeSpan Share { get; set; } = TimeSpan.FromMinutes(1);

    public XElement Last { get; private set; } = new("none");

    /// <summary>Of all runs, each id once, as the Head keeps them.</summary>
    public Dictionary<string, XElement> Events { get; } = [];

    public string[] Matches => [.. Events.Values.Where(each => !IsLoss(each)).Select(each => each.Value)];

    public string[] Losses =>
        [.. Events.Values.Where(IsLoss).Select(each => $"{each.Attribute("severity")!.Value} {each.Value}")];

    public double Count => Last.Number("log/matches");

    public string Health =>
        $"{Last.Text("log/@*[local-name() = 'health']")} {Last.Text("log/@*[local-name() = 'reason']")}".Trim();

    public void Append(string text, string name = "app.log") => File.AppendAllText(Files.PathOf(name), text);

    public void Move(string from, string to) => File.Move(Files.PathOf(from), Files.PathOf(to));

    public async Task<ProbeResult> RunAsync(bool commits = true)
    {
        Time.Advance(TimeSpan.FromMilliseconds(1));
        var context = new ProbeContext(new SystemRoot("/"), Time) { StatePath = Files.PathOf(State) };
        var probe = new LogProbe(new(arguments, Files.Path), context, () => Journalctl) { ReadingShare = Share };
        var result = await probe.RunAsync(CancellationToken.None);
        Last = result.Element;
        foreach (var each in Last.Elements().Where(each => each.Name.LocalName == "event"))
        {
            Events.TryAdd(each.Attribute("id")!.Value, each);
        }

        (commits ? result.Commit : null)?.Invoke();
        return result;
    }

    public void Dispose() => Files.Dispose();

    private static bool IsLoss(XElement each) => each.Attribute("key")!.Value.EndsWith("(unread)", StringComparison.Ordinal);
}
