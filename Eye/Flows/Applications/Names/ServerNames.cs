namespace Argus.Eye.Flows.Applications.Names;

/// <summary>Turns a name as it was sent into text. A name that was seen lately costs no allocation.</summary>
internal sealed class ServerNames
{
    public const int MaxLength = 253;

    private readonly string?[] _recent = new string[8192];

    /// <summary>In lower case, without a port or a final dot. Null unless it is printable ASCII without spaces.</summary>
    public string? Of(ReadOnlySpan<byte> name)
    {
        name = WithoutPort(name).TrimEnd((byte)'.');
        if (name.Length is 0 or > MaxLength || name.ContainsAnyExceptInRange((byte)'!', (byte)'~'))
        {
            return null;
        }

        Span<byte> lower = stackalloc byte[name.Length];
        Ascii.ToLower(name, lower, out _);
        ref var recent = ref _recent[Crc32C.Of(lower) % (uint)_recent.Length];
        return recent is not null && Ascii.Equals(lower, recent) ? recent : recent = Encoding.ASCII.GetString(lower);
    }

    private static ReadOnlySpan<byte> WithoutPort(ReadOnlySpan<byte> name) => name switch
    {
        [(byte)'[', .. var rest] when rest.IndexOf((byte)']') is > 0 and var end => rest[..end],
        _ when name.IndexOf((byte)':') is >= 0 and var colon && !name[(colon + 1)..].Contains((byte)':') => name[..colon],
        _ => name,
    };
}
