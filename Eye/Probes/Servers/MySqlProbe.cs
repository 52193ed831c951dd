using Argus.Eye.Probes.Checks;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Servers;

internal sealed class MySqlProbe(ProbeArguments words, TimeProvider time)
{
    public const string Help = $"""
        Usage: mysql [HOST[:PORT] | SOCKET] [OPTION...]

        Asks MariaDB or MySQL through its client: connections, queries, errors, replication and size.
        Without an address it asks the client's default socket. No my.cnf is read.

        Options:
          --user NAME              Default: the Eye's own user.
          --password SECRET        file:PATH, env:NAME or the text itself.
          --ca-file FILE           Require TLS, with a certificate for HOST that this PEM file vouches for.
        {ReplicationRules.Help}
        {ServerProbe.Help}

        Examples:
          argus-eye probe mysql
          argus-eye probe mysql db1.example --user argus --password file:/etc/argus/mysql
        """;

    private const string Status = """
        SHOW GLOBAL STATUS;
        SHOW GLOBAL VARIABLES WHERE Variable_name IN ('version', 'max_connections');
        SHOW GRANTS;
        """;

    private readonly MySqlClient _client = new(words);
    private readonly ReplicationRules _replication = new(words);

    public static ServerProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = ServerProbe.Parse("mysql", arguments, ["--max-lag", "--replicas"], [], folder);
        var probe = new MySqlProbe(words, context.Time);
        return new("mysql", "MySQL", words.Operands.FirstOrDefault(), words, context, probe.ReadAsync);
    }

    private static bool IsGranted(string[] lines, params string[] privileges) => lines.Any(line =>
        line.Split(" ON *.* TO ") is [['G', 'R', 'A', 'N', 'T', ' ', .. var list], _]
        && list.Split(',', StringSplitOptions.TrimEntries).Any(each => each == "ALL PRIVILEGES" || privileges.Contains(each)));

    private static string ReplicaStatement(string version) =>
        version.Contains("MariaDB") ? "SHOW ALL SLAVES STATUS"
        : Version.TryParse(version.Split('-')[0], out var number) && number < new Version(8, 0, 22) ? "SHOW SLAVE STATUS"
        : "SHOW REPLICA STATUS";

    private async Task ReadAsync(ServerReading reading, CancellationToken cancellation)
    {
        var started = time.GetTimestamp();
        var (lines, refusal) = await _client.RunAsync(Status, reading.Progress, cancellation);
        var figures = refusal is null ? Figures.Of(lines, '\t') : throw new ProbeException(refusal);
        reading.Text("version", figures["version"]);
        reading.Connections(figures.Required("Threads_connected"), figures.Required("max_connections"));
        reading.Gauge("running", "connections", null, figures.Number("Threads_running"));
        reading.Counter("queries", "queries", "queries/s", figures.Number("Questions"));
        reading.Counter("slow-queries", "queries", "queries/s", figures.Number("Slow_queries"));
        reading.Counter("received-bytes", "traffic", "B/s", figures.Number("Bytes_received"));
        reading.Counter("sent-bytes", "traffic", "B/s", figures.Number("Bytes_sent"));
        reading.Counter("failed-connections", "errors", "/s", figures.Number("Aborted_connects"));
        reading.Counter("aborted-clients", "errors", "/s", figures.Number("Aborted_clients"));
        reading.Counter("deadlocks", "errors", "/s", figures.Number("Innodb_deadlocks"));
        reading.Refused(figures.Number("Connection_errors_max_connections"));

        // MariaDB lets one client too many sign in, and counts its refusal only among the failed connections.
        reading.HasBeenFull = figures.Number("Max_used_connections") > figures.Number("max_connections");
        reading.UnexplainedFailures = figures.Number("Aborted_connects") - figures.Number("Access_denied_errors")
            - (figures.Number("Aborted_connects_preauth") ?? 0);
        if (figures["wsrep_provider_name"] is { Length: > 0 } and not "none"
            && (figures["wsrep_ready"] == "OFF" || figures["wsrep_cluster_status"] is not (null or "Primary")))
        {
            reading.Judge(Health.Critical("the node is cut off from its Galera cluster, or not ready"));
        }

        await ReadSourcesAsync(figures["version"] ?? "", reading, cancellation);
        var replicas = figures.Number("Slaves_connected");
        if (replicas is null && IsGranted(lines, "PROCESS"))
        {
            const string Senders = "SELECT COUNT(*) FROM information_schema.processlist WHERE command LIKE 'Binlog Dump%';";
            var (count, _) = await _client.RunAsync(Senders, reading.Progress, cancellation);
            replicas = DecimalNumber.Parse(count.LastOrDefault());
        }

        _replication.Replicas(reading, replicas);

        // The server silently leaves out the tables on which the user has no privilege.
        if (IsGranted(lines, "SELECT", "REFERENCES"))
        {
            await ReadSizeAsync((words.Timeout() - time.GetElapsedTime(started)) / 2, reading, cancellation);
        }
        else
        {
            reading.Note("The size is not known: this user may not see all tables. Grant it REFERENCES ON *.*.");
        }
    }

    private async Task ReadSourcesAsync(string version, ServerReading reading, CancellationToken cancellation)
    {
        var (lines, refusal) = await _client.RunAsync($"{ReplicaStatement(version)};", reading.Progress, cancellation);
        if (refusal is not null)
        {
            reading.Judge(Health.Unknown($"cannot see the state of replication: {refusal}"));
            return;
        }

        reading.Text("role", lines.Length > 1 ? "replica" : "primary");
        var (lag, isWhole) = ((decimal?)null, true);
        foreach (var line in lines.Skip(1))
        {
            var names = lines[0].Replace("Slave", "Replica").Replace("Master", "Source").Split('\t');
            var row = Figures.Of([.. names.Zip(line.Split('\t'), (name, value) => $"{name}\t{value}")], '\t');
            var from = $"replication from {row["Source_Host"]}";

            // The text of an error in applying can quote the application's data.
            var fault = row["Replica_SQL_Running"] != "Yes"
                ? $"{from} has stopped{(row.Number("Last_SQL_Errno") is > 0 and var code ? $" with error {code}" : "")}"
                : row["Replica_IO_Running"] != "Yes" ? $"{from} is not connected. {row["Last_IO_Error"]}" : null;
            var behind = row.Number("Seconds_Behind_Source");
            reading.Judge(fault is not null ? Health.Critical(SafeText.ForXml(fault))
                : behind is null ? Health.Unknown($"{from} does not know its lag") : null);
            (lag, isWhole) = (Math.Max(lag ?? 0, behind ?? 0), isWhole && fault is null && behind is not null);
        }

        _replication.Lag(reading, isWhole ? lag : null);
    }

    // Very many tables make this slow, which must not pass for a server that is down.
    private async Task ReadSizeAsync(TimeSpan allowed, ServerReading reading, CancellationToken cancellation)
    {
        var milliseconds = Math.Max((int)allowed.TotalMilliseconds, 1);
        var statements = $"""
            /*M!100102 SET max_statement_time = {milliseconds} / 1000 */;
            /*!50708 SET max_execution_time = {milliseconds} */;
            SELECT SUM(data_length + index_length) FROM information_schema.tables
            WHERE table_schema NOT IN ('information_schema', 'performance_schema');
            """;
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(milliseconds);
        try
        {
            var (lines, refusal) = await _client.RunAsync(statements, reading.Progress, limit.Token);
            reading.Gauge("size-bytes", "size", "B", DecimalNumber.Parse(lines.LastOrDefault()));
            if (refusal is not null)
            {
                reading.Note($"The size is not known: {refusal}");
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            reading.Note("The size is not known: adding it up takes too long. Raise --timeout.");
        }
    }
}
