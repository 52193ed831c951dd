using Argus.Head.Platform.Storage.Sqlite;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Row ids that hold a host's id in their upper half, so that the host's rows are one range.</summary>
internal static class HostKeys
{
    public const string InRange = "Id BETWEEN ? AND ?";

    public static long Of(long hostId, long number) => (hostId << 32) + number;

    public static long HostOf(long key) => key >> 32;

    public static int NumberOf(long key) => (int)key;

    /// <summary>Binds the two ends of <see cref="InRange"/>.</summary>
    public static SqliteStatement BindRange(this SqliteStatement statement, long hostId) =>
        statement.Bind(Of(hostId, 0)).Bind(Of(hostId, uint.MaxValue));
}
