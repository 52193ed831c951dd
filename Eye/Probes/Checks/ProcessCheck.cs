namespace Argus.Eye.Probes.Checks;

/// <summary>Up if the right number of processes have a name.</summary>
internal static class ProcessCheck
{
    public const string Help = $"""
        Usage: process NAME [OPTION...]

        Counts the processes of a program on this machine, and adds up their memory. Linux only.

        Options:
          --command REGEX          Only those whose command line matches. Repeatable; one must match.
          --min N                  Down with fewer. Default: 1, or 0 with --max 0.
          --max N                  Down with more.
        {CheckArguments.Help}

        Examples:
          argus-eye probe process sshd
          argus-eye probe process java --command 'shop\.jar' --max 1 --name shop
        """;

    private const int MaxProcesses = 1 << 22;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = CheckArguments.Parse("process", "one program name", arguments, ["--command", "--min", "--max"], [], folder);
        var (name, commands, system) = (words.Operands[0], new NameFilter(words.Texts("--command")), context.System);
        if (!commands.IsEmpty)
        {
            Allowance.Forbid("--command, by which it could spell out the secrets in command lines");
        }

        var max = words.Count("--max", 0, MaxProcesses) ?? MaxProcesses;
        var min = words.Count("--min", 0, max) ?? Math.Min(1, max);
        return new("process", name, words, context.Time, (results, _) =>
        {
            if (!system.Exists("proc/1/status"))
            {
                throw new ProbeException(
                    "cannot see all processes: /proc is missing, or hides other users' (hidepid, ProtectProc)");
            }

            // An Eye that runs once would always find an Eye. The link gives its number even in a host's /proc.
            var self = context.IsService ? null : system.LinkTarget("proc/self");
            var found = system.Folders("proc")
                .Where(id => id.All(char.IsAsciiDigit) && id != self && IsWanted(system, id, name, commands))
                .ToList();
            results.Measure("count", "Processes", null, found.Count);
            results.Measure("memory-bytes", "Memory", "B",
                found.Sum(id => 1024.0 * system.ReadTable($"proc/{id}/status").GetValueOrDefault("VmRSS")));
            return found.Count >= min && found.Count <= max
                ? Task.CompletedTask
                : throw new ServiceDownException(
                    $"{found.Count} running, but expected {(found.Count < min ? $"at least {min}" : $"at most {max}")}");
        });
    }

    private static bool IsWanted(SystemRoot system, string id, string name, NameFilter commands)
    {
        // "ID (NAME) STATE ...", where the name may itself hold brackets.
        if (system.ReadIfPresent($"proc/{id}/stat") is not { } stat
            || stat.LastIndexOf(") ", StringComparison.Ordinal) is not (> 0 and var end))
        {
            return false;
        }

        // A zombie has ended, unless only its first thread has.
        if (stat.AsSpan(end + 2) is ['Z' or 'X', ..] && system.ReadTable($"proc/{id}/status").GetValueOrDefault("Threads") < 2)
        {
            return false;
        }

        var words = (system.ReadIfPresent($"proc/{id}/cmdline") ?? "").TrimEnd('\0').Split('\0');
        return new ProcessName(stat[(stat.IndexOf('(') + 1)..end], words, () => system.LinkTarget($"proc/{id}/exe")).Is(name)
            && (commands.IsEmpty || commands.Matches(string.Join(' ', words)));
    }
}
