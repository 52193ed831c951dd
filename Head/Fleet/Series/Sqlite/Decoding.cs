namespace Argus.Head.Fleet.Series.Sqlite;

internal static class Decoding
{
    /// <summary>Null if the bytes are garbled. Those of version 1 may be, even under a checksum, which came later.</summary>
    public static T? Try<T>(Func<T> decode)
        where T : class
    {
        try
        {
            return decode();
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IndexOutOfRangeException)
        {
            return null;
        }
    }

    /// <summary>Null if SQLite itself finds a page corrupt, which <see cref="Database.Damage"/> then says.</summary>
    public static T? UnlessCorrupt<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (DatabaseException error) when (error.IsDamage)
        {
            return null;
        }
    }

    /// <summary>Notes a damaged row, and gives nothing in its place.</summary>
    public static T? Noted<T>(this DamagedRows damage, DamagedRow row)
        where T : class
    {
        damage.Add(row);
        return null;
    }
}
