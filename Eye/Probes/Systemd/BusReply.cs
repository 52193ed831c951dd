namespace Argus.Eye.Probes.Systemd;

/// <summary>A message from D-Bus. It reads only the types that systemd's answers have.</summary>
internal sealed class BusReply
{
    public const int FixedBytes = 16;

    private const byte ErrorMessage = 3;
    private const byte ErrorField = 4;
    private const byte ReplyField = 5;

    private readonly byte[] _message;
    private int _at = FixedBytes;

    public BusReply(byte[] message)
    {
        _message = message;
        for (var end = FixedBytes + ReadInt32LittleEndian(message.AsSpan(12)); _at < end;)
        {
            var field = Take(1, alignment: 8)[0];
            var value = Variant();
            Serial = field == ReplyField ? WholeNumber.Parse(value ?? "", 0, int.MaxValue) ?? 0 : Serial;
            Error = field == ErrorField ? value : Error;
        }

        Take(0, alignment: 8);
        Error = message[1] == ErrorMessage && _at < message.Length ? Text() : Error;
    }

    /// <summary>That of the call which it answers; 0 for a signal.</summary>
    public int Serial { get; }

    public string? Error { get; }

    /// <summary>The length of the message that begins so.</summary>
    public static long LengthOf(ReadOnlySpan<byte> start) => start[0] == 'l'
        ? FixedBytes + ((ReadUInt32LittleEndian(start[12..]) + 7L) & ~7) + ReadUInt32LittleEndian(start[4..])
        : throw new IOException("it does not answer as D-Bus does");

    /// <summary>A property's value as text. Null after an error, and for a figure that systemd does not keep.</summary>
    public string? Property() => Error is null ? Variant() : null;

    /// <exception cref="ProbeException">The answer is an error.</exception>
    public List<Unit> Units()
    {
        var length = Error is null ? Number() : throw new ProbeException($"systemd refuses to list its units: {Error}");
        Take(0, alignment: 8);
        List<Unit> units = [];
        for (var end = _at + length; _at < end;)
        {
            Take(0, alignment: 8);
            var (name, description, load, active, sub, _, path) = (Text(), Text(), Text(), Text(), Text(), Text(), Text());
            units.Add(new(name, description, load, active, sub, path));

            // Its job.
            _ = (Number(), Text(), Text());
        }

        return units;
    }

    private string? Variant() => Signature() switch
    {
        "s" or "o" => Text(),
        "g" => Signature(),
        "u" => $"{(uint)Number()}",
        "t" => ReadUInt64LittleEndian(Take(8, alignment: 8)) is not ulong.MaxValue and var number ? $"{number}" : null,
        var other => throw new IOException($"it sent a value of the type {other}"),
    };

    private int Number() => ReadInt32LittleEndian(Take(4, alignment: 4));

    private string Text() => Encoding.UTF8.GetString(Take(Number() + 1, alignment: 1)[..^1]);

    private string Signature() => Encoding.UTF8.GetString(Take(Take(1, alignment: 1)[0] + 1, alignment: 1)[..^1]);

    private ReadOnlySpan<byte> Take(int count, int alignment)
    {
        var start = (_at + alignment - 1) & -alignment;
        _at = count >= 0 && count <= _message.Length - start ? start + count : throw new IOException("its answer is cut short");
        return _message.AsSpan(start, count);
    }
}
