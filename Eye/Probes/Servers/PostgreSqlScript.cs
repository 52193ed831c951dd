namespace Argus.Eye.Probes.Servers;

/// <summary>
/// Prints lines of NAME|VALUE on PostgreSQL 9.6 and later. Columns that some versions lack are read through to_jsonb.
/// </summary>
internal static class PostgreSqlScript
{
    /// <param name="sizeLimit">Adding up the files of a large server may take long, so that comes last.</param>
    public static string Text(TimeSpan sizeLimit) => $"""
        SET search_path = pg_catalog;
        SELECT pg_is_in_recovery() AS standby,
          CASE WHEN old THEN 'pg_current_xlog_flush_location' ELSE 'pg_current_wal_flush_lsn' END AS written,
          CASE WHEN old THEN 'pg_last_xlog_receive_location' ELSE 'pg_last_wal_receive_lsn' END AS received,
          CASE WHEN old THEN 'pg_last_xlog_replay_location' ELSE 'pg_last_wal_replay_lsn' END AS replayed,
          CASE WHEN old THEN 'pg_is_xlog_replay_paused' ELSE 'pg_is_wal_replay_paused' END AS paused,
          CASE WHEN old THEN '(SELECT NULL::text AS subname, 0 AS pid)' ELSE 'pg_stat_subscription' END AS subscriptions
        FROM (SELECT current_setting('server_version_num')::int < 100000 AS old) v \gset
        SELECT coalesce(CASE WHEN :'standby' THEN greatest(:received(), (SELECT latest_end_lsn FROM pg_stat_wal_receiver))
          ELSE :written() END, '0/0') AS goal \gset
        -- The first write after a quiet hour is an hour's lag until it is replayed, so give it a moment.
        SELECT pg_sleep(CASE WHEN :'standby' AND :replayed() < :'goal'
          OR EXISTS (SELECT FROM pg_stat_replication r WHERE (to_jsonb(r) ->> 'replay_lsn')::pg_lsn < :'goal')
          THEN 0.25 ELSE 0 END) AS slept \gset
        SELECT key, value FROM json_each_text((SELECT row_to_json(f) FROM (SELECT
          current_setting('server_version') AS version,
          :'standby'::bool AS standby,
          (SELECT count(*) FROM pg_stat_activity a WHERE datid IS NOT NULL AND usesysid IS NOT NULL
            AND coalesce(to_jsonb(a) ->> 'backend_type', 'client backend') = 'client backend') AS connections,
          current_setting('max_connections')::int - current_setting('superuser_reserved_connections')::int
            - coalesce(current_setting('reserved_connections', true)::int, 0) AS connection_limit,
          (SELECT max(age(datfrozenxid)) FROM pg_database) AS transaction_age,
          (SELECT status FROM pg_stat_wal_receiver) AS receiver_status,
          (SELECT count(*) FROM pg_stat_wal_receiver) AS receivers,
          (SELECT count(*) = 2 FROM pg_settings WHERE (name = 'primary_conninfo' AND setting = '')
            OR (name = 'restore_command' AND setting <> '')) AS from_archive,
          CASE WHEN :'standby' THEN :paused() END AS paused,
          greatest(:'goal'::pg_lsn - :replayed(), 0) AS lag_bytes,
          greatest(extract(epoch FROM now() - coalesce(pg_last_xact_replay_timestamp(), pg_postmaster_start_time())), 0)
            AS replay_age,
          -- A receiver asks an idle primary for an answer after half of its timeout, so only a longer silence is lag.
          (SELECT extract(epoch FROM now() - last_msg_receipt_time) FROM pg_stat_wal_receiver,
            (SELECT current_setting('wal_receiver_timeout')::interval AS timeout) t
            WHERE timeout > '0' AND now() - last_msg_receipt_time > timeout / 2 + '2 s') AS silence,
          (SELECT coalesce(substring(names FROM '(?i)^ *(?:any|first)? *([0-9]+) *[(]')::int, 1)
            FROM current_setting('synchronous_standby_names') names WHERE names <> '' AND NOT :'standby') AS sync_needed,
          current_setting('synchronous_commit') NOT IN ('local', 'off') AS commits_wait,
          (SELECT max(extract(epoch FROM now() - query_start)) FROM pg_stat_activity WHERE wait_event = 'SyncRep') AS sync_wait,
          -- A standby may hold unused copies of its primary's slots.
          (SELECT string_agg(slot_name, ', ') FROM pg_replication_slots
            WHERE NOT active AND slot_type = 'physical' AND restart_lsn IS NOT NULL AND NOT :'standby') AS idle_physical,
          (SELECT string_agg(slot_name, ', ') FROM pg_replication_slots
            WHERE NOT active AND slot_type = 'logical' AND NOT :'standby') AS idle_logical,
          (SELECT string_agg(subname, ', ') FROM :subscriptions s WHERE pid IS NULL AND NOT :'standby') AS idle_subscriptions,
          totals.*, senders.*
        FROM (SELECT sum(xact_commit) AS commits, sum(xact_rollback) AS rollbacks, sum(deadlocks) AS deadlocks,
            sum(tup_returned) AS rows_read, sum(tup_inserted + tup_updated + tup_deleted) AS rows_written,
            sum(blks_hit) AS blocks_hit, sum(blks_read) AS blocks_read,
            sum((to_jsonb(d) ->> 'checksum_failures')::bigint) AS checksum_failures FROM pg_stat_database d) totals,
          (SELECT count(*) AS replicas, count(*) - count(state) AS hidden_replicas, max(behind) AS replica_lag_bytes,
            count(*) FILTER (WHERE j ->> 'sync_state' IN ('sync', 'quorum')) AS sync_replicas,
            -- replay_lag changes only when the replica answers.
            max(CASE WHEN behind <= 0 THEN 0 ELSE extract(epoch FROM
              greatest((j ->> 'replay_lag')::interval, now() - (j ->> 'reply_time')::timestamptz)) END) AS replica_lag
            FROM (SELECT state, j, :'goal'::pg_lsn - coalesce(j ->> 'replay_lsn', j ->> 'replay_location')::pg_lsn AS behind
              FROM pg_stat_replication r, to_jsonb(r) j WHERE state IS DISTINCT FROM 'backup') s) senders
        ) f)) WHERE value IS NOT NULL;
        SET statement_timeout = {(long)sizeLimit.TotalMilliseconds};
        SELECT 'size', sum(pg_database_size(oid)) FROM pg_database;
        """;
}
