using Argus.Head.Fleet.Series.Format;
using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>What version 1 of the database has left to be upgraded.</summary>
internal static class JournalTable
{
    public static List<long> HostsToUpgrade(IReadTransaction sql) =>
        sql.Prepare("SELECT Id FROM SeriesUpgrades ORDER BY Id").ReadAll(row => row.Integer(0));

    /// <summary>In the order of their arrival.</summary>
    public static List<SampleSet> Read(IReadTransaction sql, long hostId, DamagedRows damage) =>
    [
        .. sql.Prepare($"SELECT Id, Entry FROM SeriesJournal WHERE {HostKeys.InRange} ORDER BY Id").BindRange(hostId)
            .ReadAll(row => Decoding.Try(() => JournalEntry.Read(row.Blob(1)))
                ?? damage.Noted<SampleSet>(new("SeriesJournal", row.Integer(0), hostId, "the samples of one report")))
            .OfType<SampleSet>(),
    ];

    public static void Finish(IWriteTransaction sql, long hostId)
    {
        sql.Prepare($"DELETE FROM SeriesJournal WHERE {HostKeys.InRange}").BindRange(hostId).Execute();
        sql.Prepare("DELETE FROM SeriesUpgrades WHERE Id = ?").Bind(hostId).Execute();
    }
}
