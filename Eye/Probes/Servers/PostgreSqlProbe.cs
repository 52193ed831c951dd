using Argus.Eye.Probes.Checks;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

internal sealed class PostgreSqlProbe(ProbeArguments words)
{
    public const string Help = $"""
        Usage: postgresql [HOST[:PORT] | SOCKET] [OPTION...]

        Asks PostgreSQL through psql: connections, transactions, errors, replication and size.
        Without an address it asks psql's default server. The user needs the role pg_monitor.

        Options:
          --user NAME              Default: the Eye's own user.
          --password SECRET        file:PATH, env:NAME or the text itself.
          --database NAME          The one to connect to. The figures are of all. Default: postgres.
          --ca-file FILE           Require TLS, with a certificate for HOST that this PEM file vouches for.
        {ReplicationRules.Help}
        {ServerProbe.Help}

        Examples:
          argus-eye probe postgresql
          argus-eye probe postgresql /run/postgresql/.s.PGSQL.5433 --name reports
          argus-eye probe postgresql db1.example --user argus --password file:/etc/argus/postgresql
        """;

    private const int LongestCommitSeconds = 5;

    private readonly Psql _psql = new(words);
    private readonly ReplicationRules _replication = new(words);

    public static ServerProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = ServerProbe.Parse("postgresql", arguments, ["--database", "--max-lag", "--replicas"], [], folder);
        var probe = new PostgreSqlProbe(words);
        return new("postgresql", "PostgreSQL", words.Operands.FirstOrDefault(), words, context, probe.ReadAsync);
    }

    private static Health? JudgeCommits(Figures figures)
    {
        var (present, needed, wait) =
            (figures.Number("sync_replicas"), figures.Number("sync_needed"), figures.Number("sync_wait"));
        if (present < needed && figures.Number("hidden_replicas") == 0 && (figures["commits_wait"] == "true" || wait is not null))
        {
            return Health.Critical($"commits hang: {present} of {needed} synchronous standbys are connected");
        }

        // The wait includes the statement's own time, so it proves nothing without the lag.
        return wait >= LongestCommitSeconds && figures.Number("replica_lag") >= LongestCommitSeconds
            ? Health.Critical("commits hang: a synchronous standby does not confirm them")
            : null;
    }

    private async Task ReadAsync(ServerReading reading, CancellationToken cancellation)
    {
        var run = await _psql.RunAsync(PostgreSqlScript.Text(words.Timeout() / 3), reading.Progress, cancellation);
        var figures = Figures.Of(SystemRoot.Lines(run.Output), '|');
        if (figures["version"] is null)
        {
            throw new ProbeException($"the server gave no figures; it must be PostgreSQL 9.6 or later. {run.Errors}");
        }

        reading.Text("version", figures["version"]);
        reading.Text("role", figures["standby"] == "true" ? "replica" : "primary");
        reading.Connections(figures.Required("connections"), figures.Required("connection_limit"));
        reading.Counter("commits", "transactions", "transactions/s", figures.Number("commits"));
        reading.Counter("rollbacks", "transactions", "transactions/s", figures.Number("rollbacks"));
        reading.Counter("rows-read", "rows", "rows/s", figures.Number("rows_read"));
        reading.Counter("rows-written", "rows", "rows/s", figures.Number("rows_written"));
        reading.Counter("cache-hits", "cache", "blocks/s", figures.Number("blocks_hit"));
        reading.Counter("cache-misses", "cache", "blocks/s", figures.Number("blocks_read"));
        reading.Counter("deadlocks", "errors", "/s", figures.Number("deadlocks"));
        reading.Counter("checksum-failures", "errors", "/s", figures.Number("checksum_failures"));
        reading.Judge(figures.Number("checksum_failures") > 0 ? Health.Warning("pages have failed their checksums") : null);
        reading.Judge(Health.OfUse((double)figures.Required("transaction_age"), int.MaxValue, "transaction IDs"));
        reading.Gauge("size-bytes", "size", "B", figures.Number("size"));
        if (figures.Number("size") is null)
        {
            reading.Note($"The size is not known: {run.Errors}");
        }

        if (figures["standby"] == "true")
        {
            ReadStandby(figures, reading);
        }

        reading.Judge(JudgeCommits(figures));
        ReadReplicas(figures, reading);
    }

    private void ReadStandby(Figures figures, ServerReading reading)
    {
        var (isConnected, status) = (figures.Number("receivers") > 0, figures["receiver_status"]);
        reading.Judge(figures["paused"] == "true" ? Health.Critical("replay is paused") : null);
        if (!isConnected && figures["from_archive"] == "true")
        {
            reading.Note("It replays an archive, so its lag is the age of the last transaction.");
            _replication.Lag(reading, figures.Number("replay_age"));
        }
        else if (!isConnected || status is not (null or "streaming"))
        {
            reading.Judge(Health.Critical("the replica is not connected to its primary"));
        }
        else if (status is null)
        {
            reading.Judge(Health.Unknown("this user may not see the state of replication; grant it pg_monitor"));
        }
        else
        {
            // While the primary is silent, what it has written is not known.
            var (backlog, silence) = (figures.Number("lag_bytes"), figures.Number("silence"));
            _replication.Lag(reading, backlog == 0 ? silence ?? 0 : figures.Number("replay_age"));
            reading.Gauge("lag-bytes", "replication backlog", "B", backlog == 0 && silence is not null ? null : backlog);
        }
    }

    private void ReadReplicas(Figures figures, ServerReading reading)
    {
        _replication.Replicas(reading, figures.Number("replicas"));
        var (backlog, lag) = (figures.Number("replica_lag_bytes"), figures.Number("replica_lag"));
        _replication.ReplicaLag(reading, backlog > 0 && lag <= 0 ? null : lag);
        reading.Gauge("replica-lag-bytes", "replication backlog", "B", backlog < 0 ? 0 : backlog);
        reading.Judge(Health.Worst(
            figures.Number("hidden_replicas") > 0
                ? Health.Unknown("this user may not see how far the replicas are behind; grant it pg_monitor") : null,
            figures["idle_physical"] is { } physical ? Health.Critical($"no replica is connected to the slot {physical}") : null,
            figures["idle_logical"] is { } logical ? Health.Warning($"nothing reads the slot {logical}") : null,
            figures["idle_subscriptions"] is { } stopped ? Health.Critical($"the subscription {stopped} has stopped") : null));
    }
}
