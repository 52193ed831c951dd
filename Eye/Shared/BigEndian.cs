namespace Argus.Eye.Shared;

internal static class BigEndian
{
    /// <summary>An unsigned number of any width; beyond eight bytes, the last eight.</summary>
    public static ulong Read(ReadOnlySpan<byte> bytes)
    {
        ulong value = 0;
        foreach (var next in bytes)
        {
            value = value << 8 | next;
        }

        return value;
    }
}
