using System.Xml.Linq;
using Argus.Eye.Catalog;
using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Probes;

internal static class Runs
{
    /// <summary>Real machines' files.</summary>
    public static string RealRoot()
    {
        var root = Path.Join(Environment.GetEnvironmentVariable("ARGUS_TEST_DATA"), "hosts", "root");
        Prerequisite.Require(Directory.Exists(root), "ARGUS_TEST_DATA has no files of hosts");
        return root;
    }

    /// <summary>Runs a line as cron would: with a new probe each time, which knows only what the last has saved.</summary>
    public static Task<XElement> CronAsync(this FixtureMachine machine, params string[] words) =>
        new ProbeCatalog(machine.Saving()).Create(words, machine.Files.Path).CommittedAsync();

    public static ProbeContext Saving(this FixtureMachine machine) =>
        machine.Context with { StatePath = machine.Files.PathOf("state") };

    public static async Task<XElement> CommittedAsync(this IProbe probe)
    {
        await using var disposable = probe as IAsyncDisposable;
        var result = await probe.RunAsync(CancellationToken.None);
        result.Commit?.Invoke();
        return result.Element;
    }

    /// <summary>"NAME health: reason" for each element that is not well.</summary>
    public static string[] Faults(this XElement probe) =>
    [
        .. probe.Elements().Where(each => each.Text("@*[local-name() = 'health']") is not ("" or "ok")).Select(each =>
            $"{each.Text("@name")} {each.Text("@*[local-name() = 'health']")}: {each.Text("@*[local-name() = 'reason']")}"),
    ];

    /// <summary>"severity: text" for each event.</summary>
    public static string[] Events(this XElement probe) =>
        [.. probe.Elements().Where(each => each.Name.LocalName == "event")
            .Select(each => $"{each.Text("@severity")}: {each.Value}")];
}
