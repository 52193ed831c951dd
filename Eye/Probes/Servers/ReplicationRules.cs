using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

/// <summary>What a line expects of a server's replication.</summary>
internal sealed class ReplicationRules(ProbeArguments words)
{
    public const string Help = """
          --max-lag TIME           Replication lag warns from here, and is critical from ten times as much. Default: 1m.
          --replicas N             Critical when fewer replicas are connected to this server.
        """;

    private readonly double _maxLagSeconds = words.Duration("--max-lag", TimeSpan.FromMinutes(1)).TotalSeconds;
    private readonly int _expected = words.Count("--replicas", 0, 1000) ?? 0;

    /// <summary>Null if the line does not say.</summary>
    public int? ExpectedReplicas => _expected > 0 ? _expected : null;

    /// <summary>Of this server behind its primary.</summary>
    public void Lag(ServerReading reading, decimal? seconds) => Judge(reading, "lag", "replication is", seconds);

    /// <summary>Of the slowest of this server's replicas.</summary>
    public void ReplicaLag(ServerReading reading, decimal? seconds) => Judge(reading, "replica-lag", "a replica is", seconds);

    /// <param name="count">Null if the user may not see it.</param>
    public void Replicas(ServerReading reading, decimal? count)
    {
        reading.Gauge("replicas", "replicas", null, count);
        reading.Judge(count < _expected ? Health.Critical($"{count} of {_expected} replicas are connected")
            : count is null && _expected > 0 ? Health.Unknown("this user may not see the replicas")
            : null);
    }

    private void Judge(ServerReading reading, string element, string who, decimal? seconds)
    {
        reading.Gauge($"{element}-seconds", "replication lag", "s", seconds);
        if ((double?)seconds is { } lag && lag >= _maxLagSeconds)
        {
            var reason = $"{who} {Durations.Describe(TimeSpan.FromSeconds(Math.Min(lag, int.MaxValue)))} behind";
            reading.Judge(lag < 10 * _maxLagSeconds ? Health.Warning(reason) : Health.Critical(reason));
        }
    }
}
