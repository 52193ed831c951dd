namespace Argus.Eye.Probes;

/// <summary>Tells whether the machine is a container, in which much of /proc speaks of its host.</summary>
internal static class Container
{
    public const string Groups = "sys/fs/cgroup";

    public static bool IsInside(SystemRoot system) =>
        IsApplication(system) || system.Exists("run/secrets/kubernetes.io") || IsGuest(system);

    /// <summary>Whether it is a container that holds a whole system, as those of LXC do.</summary>
    public static bool IsGuest(SystemRoot system) => Manager(system) is not (null or "wsl") || HasOwnProc(system);

    /// <summary>Whether lxcfs or OpenVZ makes /proc/meminfo and /proc/stat speak of the guest.</summary>
    public static bool HasOwnProc(SystemRoot system) =>
        (system.Exists("proc/vz") && !system.Exists("proc/bc"))
        || system.ReadLines(system.MachinePath("mountinfo")).Any(line => line.Split(' ') is [_, _, _, _, "/proc/meminfo", ..]);

    /// <summary>The folders of cgroup version 2 that may hold the container's limits, the nearest first.</summary>
    public static string[] UnifiedGroups(SystemRoot system)
    {
        // A container usually sees its group as the root, but may share the host's view. Outside a container, a limit on
        // our own group is one on the Eye's service and says nothing about the machine.
        var own = IsApplication(system)
            ? system.ReadLines("proc/self/cgroup").FirstOrDefault(line => line is ['0', ':', ':', ..])
            : null;
        return own is null or "0::/" ? [Groups] : [Groups + own[3..], Groups];
    }

    private static bool IsApplication(SystemRoot system) => system.Exists(".dockerenv") || system.Exists("run/.containerenv");

    // Only root may read the first process's variables, so systemd keeps a copy for others.
    private static string? Manager(SystemRoot system) => system.ReadIfPresent("run/systemd/container")?.Trim()
        ?? system.ReadIfPresent("proc/1/environ")?.Split('\0')
            .FirstOrDefault(variable => variable.StartsWith("container=", StringComparison.Ordinal))?["container=".Length..];
}
