using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Updates;

/// <summary>Pending updates, by the lists that the machine already has, and whether it needs a reboot.</summary>
internal sealed class UpdatesProbe(TimeSpan maxAge, ProbeContext context) : IProbe
{
    public const string Help = """
        Usage: updates [OPTION...]

        Counts the pending and the security updates of apt or dnf, and says whether a reboot is needed.
        It needs no root and fetches nothing, so something else must keep the package lists fresh.

        Options:
          --max-age TIME           With older package lists, the state is unknown. Default: 7d.

        Example, in a probes file:
          --every 6h updates
        """;

    private const int MaxNames = 50;

    public string Name => "updates";

    public TimeSpan ExtraTime => TimeSpan.FromMinutes(2);

    public static UpdatesProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = new ProbeArguments("updates", arguments, ["--max-age"], [], folder);
        return words.Operands.Count == 0
            ? new(words.Duration("--max-age", TimeSpan.FromDays(7)), context)
            : throw new ProbeException("updates takes only options; see argus-eye probe updates --help");
    }

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        var system = context.System;

        // Either program can be installed on the other's distributions.
        if (new FileInfo(system.PathOf("var/lib/dpkg/status")) is { Exists: true, Length: > 0 }
            && Tool.Find("apt-get") is { } apt)
        {
            return Result("apt", await new Apt(apt, system).ReadAsync(cancellation), RebootSigns.Find(system), null);
        }

        var dnf = (system.IsOwn || system.Exists("etc/yum.repos.d")) && Tool.Find("dnf") is { } tool
            ? new Dnf(tool, system)
            : throw new ProbeException($"found neither apt nor dnf, with its packages in {system.PathOf("")}");
        var updates = await dnf.ReadAsync(cancellation);
        var (cause, doubt) = await dnf.RebootAsync(cancellation);
        return Result("dnf", updates, cause ?? RebootSigns.Find(system), doubt);
    }

    private static string Some(string[] names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Length > most ? $" and {names.Length - most} more" : "");

    private static XElement? Names(string element, string[]? names) =>
        names is { Length: > 0 } ? new(element, SafeText.ForXml(Some(names, MaxNames))) : null;

    private ProbeResult Result(string manager, PendingUpdates updates, string? rebootCause, string? rebootDoubt)
    {
        var reboot = rebootCause is not null ? Health.Warning($"a reboot is needed: {rebootCause}")
            : rebootDoubt is not null ? Health.Unknown(rebootDoubt) : Health.Ok;
        var needed = rebootCause is not null ? 1 : rebootDoubt is null ? 0 : (double?)null;
        return new(ProbeElement.Of(
            Name,
            Packages(manager, updates),
            new XElement(
                "reboot",
                new XAttribute("name", "reboot"),
                reboot.ToAttributes(),
                new GraphBuilder("Reboot needed", null).Gauge("needed", "reboot-needed", needed))));
    }

    private XElement Packages(string manager, PendingUpdates updates)
    {
        var age = context.Time.GetUtcNow() - updates.ListsTime;
        var staleness = age > maxAge ? $"the package lists are {Durations.Describe(age.Value)} old"
            : age is null && updates.Packages is not null ? "the age of the package lists is not known" : null;
        var health = Health.Worst(
            updates.Security is { Length: > 0 } security
                ? Health.Warning($"{security.Length} security update{(security.Length > 1 ? "s" : "")}: {Some(security, 10)}")
                : null,
            updates.Doubt is null ? null : Health.Unknown(updates.Doubt),
            staleness is null ? null : Health.Unknown(staleness));

        // Lists that are old or missing can show that there are updates, but not that there are none.
        double? Count(string[]? names) => names is [] && (staleness ?? updates.Doubt) is not null ? null : names?.Length;
        var graph = new GraphBuilder("Updates", null);
        return new(
            "packages",
            new XAttribute("name", manager),
            health.ToAttributes(),
            graph.Gauge("pending", "pending", Count(updates.Packages)),
            graph.Gauge("security", "security", Count(updates.Security)),
            new GraphBuilder("Age of the package lists", "s").Gauge(
                "list-age-seconds", "list-age-seconds", age is { } known ? Math.Max(0, Math.Round(known.TotalSeconds)) : null),
            Names("security-packages", updates.Security),
            Names("other-packages", updates.Packages?.Except(updates.Security ?? []).ToArray()),
            Names("kept-back", updates.KeptBack));
    }
}
