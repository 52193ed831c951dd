namespace Argus.Eye.Flows.Applications.Detectors;

internal static class Ber
{
    /// <summary>What follows the tag and the length of an ASN.1 value; empty if there is no such length.</summary>
    public static ReadOnlySpan<byte> ContentOf(ReadOnlySpan<byte> value) => value switch
    {
        [_, < 0x80, ..] => value[2..],
        [_, >= 0x81 and <= 0x84 and var width, .. var rest] when rest.Length > (width & 7) => rest[(width & 7)..],
        _ => [],
    };
}
