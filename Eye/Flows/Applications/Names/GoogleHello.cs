namespace Argus.Eye.Flows.Applications.Names;

/// <summary>
/// Finds the server name in the hello of Google's QUIC: a list of tags with the ends of their values, then the values.
/// </summary>
internal static class GoogleHello
{
    /// <summary>Older versions send it in clear, after headers of several forms.</summary>
    private const int LatestStart = 64;

    public static NameSearch Search(ReadOnlySpan<byte> bytes)
    {
        var at = bytes[..Math.Min(bytes.Length, LatestStart)].IndexOf("CHLO"u8);
        if (at < 0 || bytes.Length < at + 8)
        {
            return NameSearch.NotHere;
        }

        var rest = bytes[(at + 8)..];
        var (listLength, start) = (8 * ReadUInt16LittleEndian(bytes[(at + 4)..]), 0L);
        for (var entry = 0; entry < listLength && listLength <= rest.Length; entry += 8)
        {
            long end = ReadUInt32LittleEndian(rest[(entry + 4)..]);
            if (rest[entry..].StartsWith("SNI\0"u8) && start <= end && listLength + end <= rest.Length)
            {
                return NameSearch.Found(rest[listLength..][(int)start..(int)end]);
            }

            start = end;
        }

        return NameSearch.Incomplete;
    }
}
