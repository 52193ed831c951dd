namespace Argus.Head.Platform.Storage.Sqlite;

/// <summary>The rows of the <see cref="ReportLog"/>. A row's id is the position of its last record.</summary>
internal static class LogTable
{
    public const string Name = "ReportLog";

    // Deleting reads each page of a row, and must not hold up reports for long.
    private const int RowsPerTrim = 500;

    public static long LastPosition(IReadTransaction sql) => sql.Prepare("SELECT max(Id) FROM ReportLog").ReadInteger() ?? 0;

    public static long Bytes(IReadTransaction sql) => sql.Prepare("SELECT sum(length(Data)) FROM ReportLog").ReadInteger() ?? 0;

    public static void Append(IReadTransaction sql, long position, ReadOnlySpan<byte> records) => sql
        .Prepare("INSERT INTO ReportLog (Id, Checksum, Data) VALUES (?, ?, ?)")
        .Bind(position).Bind(RowChecksum.Of(records, position)).Bind(records).Execute();

    public static void Scan(IReadTransaction sql, DamagedRows damage, ReportLog.RecordReader read)
    {
        using var row = sql.Prepare("SELECT Id, Checksum, Data FROM ReportLog ORDER BY Id");
        while (row.Step())
        {
            var position = row.Integer(0);
            if (RowChecksum.Of(row.Blob(2), position) == row.Integer(1))
            {
                read(position, row.Blob(2));
            }
            else
            {
                damage.Add(new(Name, position, null, "the samples of the reports in one commit"));
            }
        }
    }

    /// <summary>Deletes some of the rows before a position. False once none is left.</summary>
    public static bool TrimBefore(IWriteTransaction sql, long position) => sql
        .Prepare($"DELETE FROM ReportLog WHERE Id IN (SELECT Id FROM ReportLog WHERE Id < ? ORDER BY Id LIMIT {RowsPerTrim})")
        .Bind(position).Execute() == RowsPerTrim;

    /// <summary>No id is used twice, so the row is either still damaged or trimmed.</summary>
    public static void DeleteIfDamaged(IWriteTransaction sql, DamagedRow row)
    {
        if (row.Table == Name)
        {
            sql.Prepare("DELETE FROM ReportLog WHERE Id = ?").Bind(row.Id).Execute();
        }
    }

    /// <summary>Gives up to 100 MB back to the file system.</summary>
    public static void ReleaseFreePages(IWriteTransaction sql) =>
        sql.Prepare("PRAGMA incremental_vacuum(25000)").ReadAll(_ => 0);
}
