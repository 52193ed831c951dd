namespace Argus.Eye.Snmp;

internal enum Restart
{
    None,
    Agent,
    Machine,
}

/// <summary>Tells a reboot from the agent's restart. A poll may lack either uptime, so each is the latest seen.</summary>
/// <param name="Agent">sysUpTime.</param>
/// <param name="Host">hrSystemUptime. Without it, the agent stands for the machine.</param>
/// <param name="AgentRestart">When the agent was last found restarted, unless a reboot was found then or since.</param>
internal sealed record DeviceClocks(UptimeReading? Agent, UptimeReading? Host, DateTimeOffset? AgentRestart)
{
    private static readonly TimeSpan LongestAbsence = TimeSpan.FromHours(1);

    public static DeviceClocks Unknown { get; } = new(null, null, null);

    public (DeviceClocks Clocks, Restart Restart) After(UptimeReading? agent, UptimeReading? host)
    {
        var known = Agent?.Time - Host?.Time > LongestAbsence && host is null ? this with { Host = null } : this;
        var hasAgentRestarted = agent is not null && Agent is not null && agent.HasRestartedSince(Agent);
        if (known.HasRebooted(agent, host, hasAgentRestarted))
        {
            return (new(agent, host, null), Restart.Machine);
        }

        agent = hasAgentRestarted ? agent : agent?.Continuing(Agent);
        host = host?.Continuing(Host);

        // The machine is no younger than its agent, so a lower uptime rolled over before the first poll.
        host = agent?.Total > host?.Total ? host with { Total = agent.Total } : host;
        return hasAgentRestarted
            ? (new(agent, host ?? known.Host, agent!.Time), Restart.Agent)
            : (new(agent ?? Agent, host ?? known.Host, AgentRestart), Restart.None);
    }

    /// <summary>How long the machine has run; null while it is not known whether it restarted with its agent.</summary>
    public TimeSpan? UptimeAt(DateTimeOffset now) =>
        (Host ?? Agent) is { } latest && !(AgentRestart > latest.Time) && now - latest.Time <= LongestAbsence
            ? TimeSpan.FromMilliseconds(latest.Total * 10) + (now - latest.Time)
            : null;

    private bool HasRebooted(UptimeReading? agent, UptimeReading? host, bool hasAgentRestarted)
    {
        if (Host is null)
        {
            return hasAgentRestarted && host?.Predates(Agent!.Time) != true;
        }

        // No agent outlives a reboot. Windows needs this, as its hrSystemUptime rolls over after 49.7 days.
        var hasAgentRunOn = !hasAgentRestarted && !(AgentRestart > Host.Time)
            && agent?.Ticks != Agent?.Ticks && agent?.Continuing(Agent).Predates(Host.Time) == true;
        return host?.HasRestartedSince(Host) == true && !hasAgentRunOn;
    }
}
