namespace Argus.Eye.Flows.Metering;

/// <summary>Bytes at a fixed place in the first packet with data, in either direction.</summary>
internal sealed record BytePattern(int Offset, byte[] Bytes)
{
    /// <summary>A record has one bit for each.</summary>
    public const int MaxPatterns = 32;

    public bool IsIn(ReadOnlySpan<byte> payload) => payload.Length > Offset && payload[Offset..].StartsWith(Bytes);
}

internal sealed record MeterOptions
{
    public const int LongestTimeoutSeconds = 3600;

    public int ActiveSeconds { get; init; } = 60;

    public int IdleSeconds { get; init; } = 15;

    public int MaxFlows { get; init; } = 262_144;

    public bool ReadsNames { get; init; } = true;

    public BytePattern[] Patterns { get; init; } = [];

    /// <summary>The interface's index, which tells the flows of two interfaces apart.</summary>
    public uint Domain { get; init; }
}
