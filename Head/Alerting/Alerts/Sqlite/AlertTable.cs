using System.Text.Json;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Platform.Storage.Sqlite;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Alerts.Sqlite;

internal static class AlertTable
{
    public const string Joined = "Alerts JOIN Hosts ON Hosts.Id = HostId";
    public const string Select = $"SELECT {Columns}, Alerts.Id, Name FROM {Joined}";

    private const string Columns = "HostId, Via, TriggerName, Description, Key, Info, RaisedInfo, Since, Raised, Cleared, "
        + "SetsAlarm, IsUnconfirmed, Conditions, Places, Told, Severity, LastTold, WellSince, DownParent, HeldUntil, "
        + "Acknowledgements, Kind, ReportedSeverity, IsEscalated, Events, LastEvent, RaisedInSilence, ClearedInSilence";

    private const string Values = "(?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    private const string OfHost = "HostId = coalesce(?, HostId)";

    public static List<Alert> ReadOpen(IReadTransaction sql) =>
        sql.Prepare($"{Select} WHERE Cleared IS NULL ORDER BY Alerts.Id").ReadAll(Read);

    public static Alert? Find(IReadTransaction sql, long id) =>
        sql.Prepare($"{Select} WHERE Alerts.Id = ?").Bind(id).ReadAll(Read).FirstOrDefault();

    public static List<Alert> ReadLastRaised(IReadTransaction sql, long? hostId, int limit) =>
        sql.Prepare($"{Select} WHERE Raised IS NOT NULL AND {OfHost} ORDER BY Raised DESC, Alerts.Id DESC LIMIT ?")
            .Bind(hostId).Bind(limit).ReadAll(Read);

    public static List<Alert> ReadLastCleared(IReadTransaction sql, long? hostId, int limit) =>
        sql.Prepare($"{Select} WHERE Cleared IS NOT NULL AND {OfHost} ORDER BY Cleared DESC, Alerts.Id DESC LIMIT ?")
            .Bind(hostId).Bind(limit).ReadAll(Read);

    /// <summary>Gives the alert with its id.</summary>
    public static Alert Save(IWriteTransaction sql, Alert alert)
    {
        if (alert.Id != 0)
        {
            Bind(sql.Prepare($"UPDATE Alerts SET ({Columns}) = {Values} WHERE Id = ?"), alert).Bind(alert.Id).Execute();
            return alert;
        }

        Bind(sql.Prepare($"INSERT INTO Alerts ({Columns}) VALUES {Values}"), alert).Execute();
        return alert with { Id = sql.LastInsertedId() };
    }

    public static void Delete(IWriteTransaction sql, long id) =>
        sql.Prepare("DELETE FROM Alerts WHERE Id = ?").Bind(id).Execute();

    public static void Move(IWriteTransaction sql, long fromHostId, long toHostId) =>
        sql.Prepare("UPDATE Alerts SET HostId = ? WHERE HostId = ?").Bind(toHostId).Bind(fromHostId).Execute();

    public static void Prune(IWriteTransaction sql, DateTimeOffset clearedBefore, int keepAtMost)
    {
        sql.Prepare("DELETE FROM Alerts WHERE Cleared < ?").Bind(clearedBefore).Execute();
        sql.Prepare("""
            DELETE FROM Alerts
            WHERE Id IN (SELECT Id FROM Alerts WHERE Cleared IS NOT NULL ORDER BY Cleared DESC LIMIT -1 OFFSET ?)
            """).Bind(keepAtMost).Execute();
    }

    public static Alert Read(SqliteStatement row) => new()
    {
        HostId = row.Integer(0),
        Via = row.Text(1)!,
        Trigger = row.Text(2)!,
        Description = row.Text(3)!,
        Key = row.Text(4)!,
        Info = row.Text(5)!,
        RaisedInfo = row.Text(6),
        Since = row.Time(7),
        Raised = row.TimeOrNull(8),
        Cleared = row.TimeOrNull(9),
        SetsAlarm = row.Integer(10) != 0,
        IsUnconfirmed = row.Integer(11) != 0,
        Conditions = new(row.Text(12)!),
        Paths = new(row.Text(13)!),
        Notified = new(row.Text(14)!),
        Severity = (Severity)row.Integer(15),
        LastNotified = row.TimeOrNull(16),
        InactiveSince = row.TimeOrNull(17),
        DownParent = row.Text(18),
        HeldUntil = row.TimeOrNull(19),
        Acknowledgements = Acknowledgements(row.Text(20)),
        Kind = (AlertKind)row.Integer(21),
        ReportedSeverity = row.IsNull(22) ? null : (Severity)row.Integer(22),
        IsEscalated = row.Integer(23) != 0,
        Events = (int)row.Integer(24),
        LastEvent = row.TimeOrNull(25),
        RaisedInSilence = row.Integer(26) != 0,
        ClearedInSilence = row.Integer(27) != 0,
        Id = row.Integer(28),
        Host = row.Text(29)!,
    };

    private static SqliteStatement Bind(SqliteStatement statement, Alert alert) => statement
        .Bind(alert.HostId).Bind(alert.Via).Bind(alert.Trigger).Bind(alert.Description).Bind(alert.Key)
        .Bind(alert.Info).Bind(alert.RaisedInfo)
        .Bind(alert.Since).Bind(alert.Raised).Bind(alert.Cleared)
        .Bind(alert.SetsAlarm).Bind(alert.IsUnconfirmed)
        .Bind(alert.Conditions.Lines).Bind(alert.Paths.Lines).Bind(alert.Notified.Lines)
        .Bind((long)alert.Severity).Bind(alert.LastNotified).Bind(alert.InactiveSince)
        .Bind(alert.DownParent).Bind(alert.HeldUntil).Bind(Json(alert.Acknowledgements))
        .Bind((long)alert.Kind).Bind((long?)alert.ReportedSeverity).Bind(alert.IsEscalated)
        .Bind(alert.Events).Bind(alert.LastEvent)
        .Bind(alert.RaisedInSilence).Bind(alert.ClearedInSilence);

    private static string? Json(IReadOnlyList<Acknowledgement> all) => all.Count == 0
        ? null
        : JsonSerializer.Serialize(all.Select(each => new object[] { each.Time.ToUnixTimeMilliseconds(), each.By, each.Note }));

    private static Acknowledgement[] Acknowledgements(string? json) => json is null
        ? []
        : [.. JsonSerializer.Deserialize<JsonElement[][]>(json)!.Select(each =>
            new Acknowledgement(
                DateTimeOffset.FromUnixTimeMilliseconds(each[0].GetInt64()), each[1].GetString()!, each[2].GetString()!))];
}
