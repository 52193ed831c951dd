namespace Argus.Eye.Probes.Cpu;

/// <summary>The processor time that a container may use and has used, where /proc/stat speaks of the host.</summary>
/// <param name="Cores">The quota, as a number of cores.</param>
/// <param name="UserTicks">Since the container started.</param>
/// <param name="SystemTicks">Likewise.</param>
internal sealed record CpuQuota(double Cores, ulong UserTicks, ulong SystemTicks)
{
    private const ulong MicrosecondsPerTick = 10_000;

    // Keeps the idle count above zero in a container whose quota has been lowered.
    private const double IdleAtBoot = 1L << 48;

    /// <summary>Null outside a container, or in one that may use all of the host's cores.</summary>
    public static CpuQuota? Read(SystemRoot system, string[] unifiedGroups, int hostCores) =>
        unifiedGroups.Select(group => Version2(system, group)).Append(Version1(system))
            .FirstOrDefault(quota => quota is { Cores: > 0 } && quota.Cores < hostCores);

    /// <summary>Ticks that advance as if the quota were the whole machine. The host's ticks serve as the clock.</summary>
    public CpuTicks Ticks(CpuTicks host, int hostCores)
    {
        var idle = IdleAtBoot + (host.Total * Cores / hostCores) - UserTicks - SystemTicks;
        return new([.. CpuTicks.States.Select(state => state switch
        {
            "user" => UserTicks,
            "system" => SystemTicks,
            "idle" => (ulong)idle,
            _ => 0UL,
        })]);
    }

    private static CpuQuota? Version2(SystemRoot system, string group) =>
        SystemRoot.Fields(system.ReadIfPresent($"{group}/cpu.max") ?? "") is [var first, var second]
        && double.TryParse(first, CultureInfo.InvariantCulture, out var quota)
        && double.TryParse(second, CultureInfo.InvariantCulture, out var period)
        && system.ReadTable($"{group}/cpu.stat") is var used && used.TryGetValue("user_usec", out var user)
            ? new(quota / period, user / MicrosecondsPerTick, used.GetValueOrDefault("system_usec") / MicrosecondsPerTick)
            : null;

    private static CpuQuota? Version1(SystemRoot system) =>
        system.ReadNumber($"{Container.Groups}/cpu/cpu.cfs_quota_us") is { } quota
        && system.ReadNumber($"{Container.Groups}/cpu/cpu.cfs_period_us") is { } period
        && system.ReadTable($"{Container.Groups}/cpuacct/cpuacct.stat") is var used && used.TryGetValue("user", out var user)
            ? new((double)quota / period, user, used.GetValueOrDefault("system"))
            : null;
}
