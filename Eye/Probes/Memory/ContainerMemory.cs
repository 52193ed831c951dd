namespace Argus.Eye.Probes.Memory;

/// <summary>The memory of the container that the Eye runs in, where /proc/meminfo speaks of the host.</summary>
internal static class ContainerMemory
{
    private const string Groups = "sys/fs/cgroup";

    /// <summary>Null outside a container, or in one whose limit is no lower than the host's memory.</summary>
    public static PhysicalMemory? Read(SystemRoot system, ulong hostTotal)
    {
        return From(Groups + OwnGroup(system), "memory.max", "memory.current", "inactive_file", "file")
            ?? From(Groups, "memory.max", "memory.current", "inactive_file", "file")
            ?? From(Groups + "/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file", "total_cache");

        PhysicalMemory? From(string group, string limitFile, string usageFile, string idleCache, string allCache)
        {
            if (system.ReadNumber($"{group}/{limitFile}") is not { } limit || limit >= hostTotal
                || system.ReadNumber($"{group}/{usageFile}") is not { } usage)
            {
                return null;
            }

            var details = system.ReadTable($"{group}/memory.stat");
            var free = limit - Math.Min(usage, limit);
            return new("container", limit, free + details.GetValueOrDefault(idleCache))
            {
                Free = free,
                Cached = details.GetValueOrDefault(allCache),
            };
        }
    }

    // A container usually sees its group as the root, but may share the host's view. Outside a container, a limit on
    // our own group is one on the Eye's service and says nothing about the machine.
    private static string OwnGroup(SystemRoot system) => system.Exists(".dockerenv") || system.Exists("run/.containerenv")
        ? SystemRoot.Lines(system.ReadIfPresent("proc/self/cgroup") ?? "")
            .FirstOrDefault(line => line is ['0', ':', ':', ..])?[3..] ?? ""
        : "";
}
