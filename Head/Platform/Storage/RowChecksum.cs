using System.Numerics;

namespace Argus.Head.Platform.Storage;

/// <summary>SQLite has no checksums. This one covers a row's key too, so that a misplaced row shows as damaged.</summary>
internal static class RowChecksum
{
    public static long Of(ReadOnlySpan<byte> data, params ReadOnlySpan<long> key)
    {
        var crc = Crc32C.Of(data);
        foreach (var part in key)
        {
            crc = BitOperations.Crc32C(crc, (ulong)part);
        }

        // Signed, so that SQLite stores it in four bytes.
        return (int)crc;
    }
}
