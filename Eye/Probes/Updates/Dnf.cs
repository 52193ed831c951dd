namespace Argus.Eye.Probes.Updates;

/// <summary>Asks dnf what its cache holds.</summary>
internal sealed partial class Dnf(Tool dnf, SystemRoot system)
{
    private const int HasUpdates = 100;

    public async Task<PendingUpdates> ReadAsync(CancellationToken cancellation)
    {
        // By default dnf skips a repository that it has no list of, and finds nothing to update.
        string[] check = ["--setopt=*.skip_if_unavailable=0", "check-update"];
        var run = await RunAsync(check, cancellation);
        if (run.Errors.Contains("no cache for"))
        {
            return PendingUpdates.Unknown($"a package list is missing; run dnf makecache. {SystemRoot.Lines(run.Errors)[^1]}");
        }

        var (packages, cached) = (Packages(run), CachedFiles());
        var security = packages.Length > 0 ? Packages(await RunAsync([.. check, "--security"], cancellation)) : [];
        var time = LastCheck(run.Output + run.Errors) ?? NewestList(cached);
        return packages.Length > 0 && security.Length == 0 && cached.Length > 0
            && !cached.Any(file => file.Contains("updateinfo"))
            ? new(packages, null, time, "the repositories do not say which updates are for security")
            : new(packages, security, time, null);
    }

    /// <summary>Why a reboot is needed, or else why that is not known; both null if none is.</summary>
    public async Task<(string? Cause, string? Doubt)> RebootAsync(CancellationToken cancellation)
    {
        var run = await RunAsync(["--disablerepo=*", "needs-restarting", "-r"], cancellation);
        if (run.ExitCode == 1 && run.Output.Contains("Reboot is required"))
        {
            var names = SystemRoot.Lines(run.Output).Where(line => line.StartsWith("  * ", StringComparison.Ordinal));
            return ($"updated since the boot: {string.Join(", ", names.Select(line => line[4..]))}", null);
        }

        return (null, run.ExitCode == 0 ? null
            : run.Errors.Contains("No such command") ? "install dnf-plugins-core, to know whether a reboot is needed"
            : $"dnf needs-restarting ended with {run.ExitCode}: {run.Errors}");
    }

    private static string[] Packages(ToolOutput run)
    {
        if (run.ExitCode is not (0 or HasUpdates))
        {
            throw new ProbeException($"dnf failed: {(run.Errors.Length > 0 ? run.Errors : $"exit status {run.ExitCode}")}");
        }

        string[] names = [.. Row().Matches(run.Output).Select(row => row.Groups["name"].Value).Distinct()];
        return run.ExitCode == 0 ? []
            : names.Length > 0 ? names : throw new ProbeException("dnf has updates, but lists them in a form that is not known");
    }

    private static DateTimeOffset? LastCheck(string output) => DateTimeOffset.TryParseExact(
        CheckTime().Match(output).Groups["time"].Value, "MMM d HH:mm:ss yyyy", CultureInfo.InvariantCulture,
        DateTimeStyles.AllowInnerWhite | DateTimeStyles.AssumeUniversal, out var time) ? time : null;

    // A long name pushes the rest of its row to the next line. An indented name is a package that is replaced.
    [GeneratedRegex(@"^(?<name>\S+\.\w+)\s+\S*[0-9]\S*-\S+\s+\S+ *$", RegexOptions.Multiline)]
    private static partial Regex Row();

    [GeneratedRegex(@"Last metadata expiration check: .* ago on \w+ (?<time>.*)\.")]
    private static partial Regex CheckTime();

    // dnf touches the primary list when it finds it to be current.
    private DateTimeOffset? NewestList(string[] cached) =>
        cached.Where(file => file.Contains("primary")).Select(system.PathOf).ToArray() is { Length: > 0 } lists
            ? lists.Max(File.GetLastWriteTimeUtc)
            : null;

    private string[] CachedFiles()
    {
        var cache = system.Exists("var/cache/libdnf5") ? "var/cache/libdnf5" : "var/cache/dnf";
        var folders = system.Names(cache).Select(repository => $"{cache}/{repository}/repodata");
        return [.. folders.SelectMany(folder => system.Names(folder).Select(file => $"{folder}/{file}"))];
    }

    // Red Hat's plug-in would call its server in spite of --cacheonly.
    private Task<ToolOutput> RunAsync(string[] arguments, CancellationToken cancellation)
    {
        string[] root = system.IsOwn ? [] : [$"--installroot={system.PathOf("")}"];
        return dnf.RunAsync(["--cacheonly", "--disableplugin=subscription-manager", .. root, .. arguments], cancellation);
    }
}
