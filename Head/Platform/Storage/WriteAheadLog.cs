using System.Runtime.InteropServices;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Argus.Head.Platform.Storage;

/// <summary>
/// Finds damage in the log that a killed Head leaves. SQLite takes any bad frame for the end of the log, and drops the commits
/// after it without a word. The layouts are those of sqlite.org/fileformat2.html and sqlite.org/walformat.html.
/// </summary>
internal static class WriteAheadLog
{
    private const int HeaderBytes = 32;
    private const int FrameHeaderBytes = 24;
    private const int IndexBytes = 100;

    /// <summary>
    /// Call it before this process opens the database: to close any handle of its files gives up SQLite's locks.
    /// </summary>
    /// <exception cref="DatabaseException">Commits are lost.</exception>
    public static void Verify(string database)
    {
        var (log, index) = (database + "-wal", database + "-shm");
        byte[] State() => [.. Start(index, IndexBytes), .. Start(log, HeaderBytes)];
        var before = State();
        using var stream = Open(log);

        // A state that has changed means that a running Head wrote meanwhile.
        if (SoundBytesBeforeLoss(stream, Start(index, IndexBytes)) is { } sound && before.SequenceEqual(State()))
        {
            throw DatabaseException.Damaged(
                log,
                "some of the latest commits are missing or unreadable",
                $"To go on without those commits, cut that file to {sound} bytes and delete {Path.GetFileName(index)}");
        }
    }

    private static long? SoundBytesBeforeLoss(Stream log, byte[] index)
    {
        // The index counts the committed frames, and those that are in the database already.
        var hasIndex = index.Length == IndexBytes && index.AsSpan(0, 48).SequenceEqual(index.AsSpan(48, 48));
        var committed = hasIndex && MemoryMarshal.Read<uint>(index.AsSpan(16)) is var all
            && all > MemoryMarshal.Read<uint>(index.AsSpan(96))
            ? all
            : 0;

        var header = new byte[HeaderBytes];
        var isWhole = TryRead(log, header);
        var isBigEndian = (header[3] & 1) == 1;
        var sum = Checksum(default, header.AsSpan(0, 24), isBigEndian);
        var pageBytes = ReadInt32BigEndian(header.AsSpan(8));
        if (!isWhole || sum != Stored(header.AsSpan(24)) || pageBytes is < 512 or > 65_536)
        {
            // A header is synced before any frame follows it.
            return committed > 0 || log.Length > HeaderBytes ? 0 : null;
        }

        var salt = header.AsSpan(16, 8);
        var frame = new byte[FrameHeaderBytes + pageBytes];
        var (sound, laterCommits, isBroken) = (0L, 0, false);
        while (TryRead(log, frame))
        {
            var isOurs = frame.AsSpan(8, 8).SequenceEqual(salt);
            if (!isBroken)
            {
                sum = Checksum(Checksum(sum, frame.AsSpan(0, 8), isBigEndian), frame.AsSpan(FrameHeaderBytes), isBigEndian);
                isBroken = !isOurs || sum != Stored(frame.AsSpan(16));
            }

            sound += isBroken ? 0 : 1;
            laterCommits += isBroken && isOurs && ReadUInt32BigEndian(frame.AsSpan(4)) != 0 ? 1 : 0;
        }

        // A power cut can tear only the last commit, so without an index it takes two to show a loss.
        var isLost = laterCommits > 1 || (committed > sound && index.AsSpan(32, 8).SequenceEqual(salt));
        return isLost ? HeaderBytes + (sound * frame.Length) : null;
    }

    private static (uint, uint) Checksum((uint First, uint Second) sum, ReadOnlySpan<byte> bytes, bool isBigEndian)
    {
        for (; !bytes.IsEmpty; bytes = bytes[8..])
        {
            sum.First += (isBigEndian ? ReadUInt32BigEndian(bytes) : ReadUInt32LittleEndian(bytes)) + sum.Second;
            sum.Second += (isBigEndian ? ReadUInt32BigEndian(bytes[4..]) : ReadUInt32LittleEndian(bytes[4..])) + sum.First;
        }

        return sum;
    }

    private static (uint, uint) Stored(ReadOnlySpan<byte> bytes) => (ReadUInt32BigEndian(bytes), ReadUInt32BigEndian(bytes[4..]));

    private static bool TryRead(Stream stream, byte[] bytes) =>
        stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;

    private static byte[] Start(string file, int length)
    {
        using var stream = Open(file);
        var bytes = new byte[length];
        return TryRead(stream, bytes) ? bytes : [];
    }

    private static Stream Open(string file)
    {
        try
        {
            return File.Open(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (FileNotFoundException)
        {
            return Stream.Null;
        }
    }
}
