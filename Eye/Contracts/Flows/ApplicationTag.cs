namespace Argus.Eye.Contracts.Flows;

/// <summary>An application as RFC 6759 numbers it. The default is none.</summary>
internal readonly record struct ApplicationTag(byte Engine, ulong Selector)
{
    public static ApplicationTag From(ReadOnlySpan<byte> bytes) =>
        bytes.IsEmpty ? default : new(bytes[0], BigEndian.Read(bytes[1..]));

    public override string ToString() => $"{Engine}:{Selector}";
}
