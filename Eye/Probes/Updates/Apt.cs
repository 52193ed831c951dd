namespace Argus.Eye.Probes.Updates;

/// <summary>Asks apt what an upgrade would do.</summary>
internal sealed partial class Apt(Tool aptGet, SystemRoot system)
{
    public async Task<PendingUpdates> ReadAsync(CancellationToken cancellation)
    {
        var targets = await RunAsync(aptGet, ["indextargets", "--no-release-info", "--format", AptLists.Format], cancellation);
        var lists = new AptLists(targets);
        if (lists.Time is null)
        {
            return PendingUpdates.Unknown("there are no package lists; run apt-get update");
        }

        var (packages, security, keptBack) = (new List<string>(), new HashSet<string>(), new List<string>());
        var isInKeptBack = false;
        foreach (var line in await RunAsync(aptGet, ["--simulate", "dist-upgrade"], cancellation))
        {
            if (Upgrade().Match(line) is { Success: true } upgrade)
            {
                packages.Add(upgrade.Groups["name"].Value);
                security.UnionWith(AptLists.IsSecurity(upgrade.Groups["from"].Value) ? [packages[^1]] : []);
            }

            isInKeptBack = line[0] == ' ' ? isInKeptBack : line.EndsWith("kept back:", StringComparison.Ordinal);
            keptBack.AddRange(isInKeptBack && line[0] == ' ' ? SystemRoot.Fields(line) : []);
        }

        string[] all = [.. packages.Union(keptBack)];
        if (all.Except(security).ToArray() is { Length: > 0 } others)
        {
            var aptCache = Tool.Find("apt-cache") ?? throw new ProbeException("apt-cache is not in PATH");
            security.UnionWith(WithSecurityVersion(await RunAsync(aptCache, ["policy", .. others], cancellation)));
        }

        var doubt = lists.Missing.Count > 0 ? $"there is no package list of {lists.Missing[0]}; run apt-get update" : null;
        return new(all, Array.FindAll(all, security.Contains), lists.Time, doubt) { KeptBack = [.. keptBack] };
    }

    // A later ordinary update hides a security update that it includes, so every version down to the installed one counts.
    private static IEnumerable<string> WithSecurityVersion(string[] policy)
    {
        var (package, candidate, isPending) = ("", "", false);
        foreach (var line in policy)
        {
            var fields = SystemRoot.Fields(line);
            if (line[0] != ' ')
            {
                (package, isPending) = (line.TrimEnd(':'), false);
            }
            else if (fields is ["Candidate:", var version])
            {
                candidate = version;
            }
            else if (fields is [var first, _, ..] && !line.StartsWith("      ", StringComparison.Ordinal))
            {
                isPending = first != "***" && (isPending || first == candidate);
            }
            else if (isPending && AptLists.IsSecurity(line))
            {
                yield return package;
            }
        }
    }

    // A package that is new has no installed version in brackets.
    [GeneratedRegex(@"\AInst (?<name>\S+) \[[^\]]*\] \(\S+ (?<from>.*)")]
    private static partial Regex Upgrade();

    private async Task<string[]> RunAsync(Tool tool, string[] arguments, CancellationToken cancellation)
    {
        string[] root = system.IsOwn
            ? []
            : ["-o", $"Dir={system.PathOf("")}", "-o", $"Dir::State::status={system.PathOf("var/lib/dpkg/status")}"];
        var run = await tool.RunAsync(["-o", "Debug::NoLocking=1", .. root, .. arguments], cancellation);

        // apt only warns of a file that is closed to us, and then goes on without that source.
        return run.ExitCode == 0 && !run.Errors.Contains("Permission denied")
            ? SystemRoot.Lines(run.Output)
            : throw new ProbeException($"apt failed: {(run.Errors.Length > 0 ? run.Errors : $"exit status {run.ExitCode}")}");
    }
}
