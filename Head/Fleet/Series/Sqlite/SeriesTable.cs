using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Where the arithmetic of a series stood when its samples were last folded into blocks.</summary>
/// <param name="Folded">The position in the log of the last of them.</param>
internal sealed record StoredState(byte[] Bytes, long Folded)
{
    public RoundRobin Read() => StateFormat.Read(Bytes);
}

internal static class SeriesTable
{
    public const string Name = "Series";

    /// <summary>In the order of their numbers.</summary>
    public static List<(int Number, SeriesLabel Label)> ReadLabels(IReadTransaction sql, long hostId) =>
        sql.Prepare($"SELECT Id, Name, Unit, Graph FROM Series WHERE {HostKeys.InRange} ORDER BY Id").BindRange(hostId)
            .ReadAll(row => (HostKeys.NumberOf(row.Integer(0)), new SeriesLabel(row.Text(1) ?? "", row.Text(2), row.Text(3))));

    public static Dictionary<int, (long? Since, long Absence)> ReadAges(IReadTransaction sql, long hostId) => sql
        .Prepare($"SELECT Id, Since, Absence FROM Series WHERE {HostKeys.InRange}").BindRange(hostId)
        .ReadAll(row => (HostKeys.NumberOf(row.Integer(0)), (row.IsNull(1) ? (long?)null : row.Integer(1), row.Integer(2))))
        .ToDictionary();

    /// <summary>Null if nothing of it is folded, or its state is damaged.</summary>
    public static StoredState? ReadState(IReadTransaction sql, long hostId, int number, DamagedRows damage) =>
        ReadState(sql, hostId, number, damage, out _);

    /// <param name="exists">False if nothing of it is folded.</param>
    public static StoredState? ReadState(IReadTransaction sql, long hostId, int number, DamagedRows damage, out bool exists)
    {
        var key = HostKeys.Of(hostId, number);
        using var row = sql.Prepare("SELECT State, Folded, Checksum, Name FROM Series WHERE Id = ?").Bind(key);
        exists = row.Step() && !(row.IsNull(0) && row.IsNull(2));
        if (!exists)
        {
            return null;
        }

        var state = new StoredState(row.Blob(0).ToArray(), row.Integer(1));
        return RowChecksum.Of(state.Bytes, key, state.Folded) == row.Integer(2) && Decoding.Try(state.Read) is not null
            ? state
            : damage.Noted<StoredState>(
                new(Name, key, hostId, $"the samples so far of one row in each archive of {row.Text(3)?.OneLine()}"));
    }

    public static bool HasAny(IReadTransaction sql, long hostId) =>
        sql.Prepare($"SELECT 1 FROM Series WHERE {HostKeys.InRange}").BindRange(hostId).ReadInteger() is not null;

    public static void Insert(IWriteTransaction sql, long hostId, int number, SeriesLabel label, long? since) => sql
        .Prepare("INSERT INTO Series (Id, Name, Unit, Graph, Absence, Since) VALUES (?, ?, ?, ?, 0, ?)")
        .Bind(HostKeys.Of(hostId, number)).Bind(label.Name).Bind(label.Unit).Bind(label.Graph).Bind(since).Execute();

    public static void SaveLabel(IWriteTransaction sql, long hostId, int number, SeriesLabel label) => sql
        .Prepare("UPDATE Series SET Name = ?, Unit = ?, Graph = ? WHERE Id = ?")
        .Bind(label.Name).Bind(label.Unit).Bind(label.Graph).Bind(HostKeys.Of(hostId, number)).Execute();

    /// <param name="state">Null for none.</param>
    public static void SaveState(IWriteTransaction sql, long hostId, int number, StoredState? state) => sql
        .Prepare("UPDATE Series SET State = ?, Folded = ?, Checksum = ? WHERE Id = ?")
        .BindOrNull(state?.Bytes).Bind(state?.Folded)
        .Bind(state is null ? null : RowChecksum.Of(state.Bytes, HostKeys.Of(hostId, number), state.Folded))
        .Bind(HostKeys.Of(hostId, number)).Execute();

    /// <summary>For a series that has been given history from elsewhere.</summary>
    public static void ForgetSince(IWriteTransaction sql, long hostId, int number) =>
        sql.Prepare("UPDATE Series SET Since = NULL WHERE Id = ?").Bind(HostKeys.Of(hostId, number)).Execute();

    /// <summary>A state that makes no sense gets none, and so counts as damaged.</summary>
    public static void AddChecksums(IWriteTransaction sql, long hostId) => sql
        .Prepare($"SELECT Id, State FROM Series WHERE {HostKeys.InRange} AND State IS NOT NULL").BindRange(hostId)
        .ReadAll(row => (Number: HostKeys.NumberOf(row.Integer(0)), State: new StoredState(row.Blob(1).ToArray(), Folded: 0)))
        .FindAll(each => Decoding.Try(each.State.Read) is { } state && StateFormat.MakesSense(state))
        .ForEach(each => SaveState(sql, hostId, each.Number, each.State));

    public static void Delete(IWriteTransaction sql, long hostId, int number) =>
        sql.Prepare("DELETE FROM Series WHERE Id = ?").Bind(HostKeys.Of(hostId, number)).Execute();

    public static void DeleteHost(IWriteTransaction sql, long hostId) =>
        sql.Prepare($"DELETE FROM Series WHERE {HostKeys.InRange}").BindRange(hostId).Execute();
}
