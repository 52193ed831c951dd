namespace Argus.Eye.Shared;

/// <summary>LEB128: seven bits a byte, the lowest first. The top bit says that another byte follows.</summary>
internal static class Varint
{
    public const int MaxBytes = 10;

    /// <returns>The number of bytes written.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Write(Span<byte> bytes, ulong value)
    {
        var length = 0;
        for (; value >= 0x80; value >>= 7)
        {
            bytes[length++] = (byte)(value | 0x80);
        }

        bytes[length] = (byte)value;
        return length + 1;
    }

    /// <returns>The number of bytes read, which damaged input can take past <see cref="MaxBytes"/>; 0 if they run out.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> bytes, out ulong value)
    {
        value = 0;
        for (int at = 0, shift = 0; at < bytes.Length; at++, shift += 7)
        {
            var part = bytes[at];
            value |= (ulong)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return at + 1;
            }
        }

        return 0;
    }

    /// <summary>Maps 0, -1, 1, -2 to 0, 1, 2, 3, so that small negative numbers are short too.</summary>
    public static ulong ZigZag(long value) => (ulong)((value << 1) ^ (value >> 63));

    public static long UnZigZag(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);
}
