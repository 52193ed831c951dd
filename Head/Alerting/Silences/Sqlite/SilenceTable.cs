using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Alerting.Silences.Sqlite;

internal static class SilenceTable
{
    private const string Columns = "Hosts, TriggerName, Item, Note, CreatedBy, Starts, Ends, Zone, Days, At, Until, Duration";

    public static List<Silence> ReadAll(IReadTransaction sql, ILogger logger) =>
        sql.Prepare($"SELECT {Columns}, Id FROM Silences ORDER BY Id").ReadAll(row => Read(row, logger));

    public static Silence Insert(IWriteTransaction sql, Silence silence)
    {
        var each = silence.Recurrence;
        sql.Prepare($"INSERT INTO Silences ({Columns}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
            .Bind(silence.Hosts.Text).Bind(silence.Trigger).Bind(silence.Item?.Glob).Bind(silence.Note).Bind(silence.By)
            .Bind(silence.Start).Bind(silence.End).Bind(silence.Zone.Id).Bind(each?.Days.Text)
            .Bind(each?.At.Ticks / TimeSpan.TicksPerSecond).Bind(each?.Until?.Ticks / TimeSpan.TicksPerSecond)
            .Bind((long?)each?.Duration?.TotalSeconds)
            .Execute();
        return silence with { Id = sql.LastInsertedId() };
    }

    public static void Delete(IWriteTransaction sql, long id) =>
        sql.Prepare("DELETE FROM Silences WHERE Id = ?").Bind(id).Execute();

    private static Silence Read(SqliteStatement row, ILogger logger)
    {
        var (id, zoneName) = (row.Integer(12), row.Text(7)!);
        var zone = TimeZones.Find(zoneName);
        if (zone is null)
        {
            logger.LogWarning(
                4016, "This system does not know the time zone {Zone}, so silence {Id} follows UTC; install tzdata",
                zoneName, id);
        }

        return new(HostSelector.Parse(row.Text(0)!)!, row.Time(5), row.TimeOrNull(6), zone ?? TimeZoneInfo.Utc)
        {
            Id = id,
            Trigger = row.Text(1),
            Item = row.Text(2) is { } item ? new(item) : null,
            Note = row.Text(3)!,
            By = row.Text(4)!,
            Recurrence = row.Text(8) is { } days
                ? new(DayPattern.Parse(days)!, TimeOfDay(9)!.Value, TimeOfDay(10),
                    row.IsNull(11) ? null : TimeSpan.FromSeconds(row.Integer(11)))
                : null,
        };

        TimeOnly? TimeOfDay(int column) => row.IsNull(column) ? null : new(row.Integer(column) * TimeSpan.TicksPerSecond);
    }
}
