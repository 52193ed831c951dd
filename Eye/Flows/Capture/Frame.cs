namespace Argus.Eye.Flows.Capture;

/// <summary>A captured frame. Its bytes belong to whoever read it.</summary>
internal readonly ref struct Frame(LinkType link, long unixMicroseconds, ReadOnlySpan<byte> bytes, uint wireLength)
{
    public LinkType Link { get; } = link;

    public long UnixMicroseconds { get; } = unixMicroseconds;

    public ReadOnlySpan<byte> Bytes { get; } = bytes;

    /// <summary>How many bytes the snap length cut off.</summary>
    public uint MissingBytes { get; } = wireLength > bytes.Length ? wireLength - (uint)bytes.Length : 0;
}
