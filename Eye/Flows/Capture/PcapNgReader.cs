namespace Argus.Eye.Flows.Capture;

/// <summary>Reads pcapng, from just after its first four bytes.</summary>
internal sealed class PcapNgReader(CaptureInput input)
{
    public const uint SectionHeader = 0x0A0D0D0A;

    private const uint InterfaceDescription = 1;
    private const uint ObsoletePacket = 2;
    private const uint SimplePacket = 3;
    private const uint EnhancedPacket = 6;
    private const ushort ResolutionOption = 9;
    private const ushort OffsetOption = 14;
    private const int MaxInterfaces = 65_536;
    private const long LatestTime = uint.MaxValue * 1000L;

    private readonly List<Interface> _interfaces = [];
    private long _time;

    public IEnumerable<Frame> Read()
    {
        ReadSectionHeader();
        var word = new byte[4];
        while (input.TryFill(word))
        {
            var type = input.Word(word);
            if (type == SectionHeader)
            {
                ReadSectionHeader();
            }
            else if (ReadBlock(type, ReadBody(input.Word(input.Read(4).Span), alreadyRead: 8)) is { } frame)
            {
                yield return frame;
            }
        }
    }

    private static InvalidDataException Damaged(string how) => new($"it is damaged: {how}");

    private void ReadSectionHeader()
    {
        var start = input.Read(8).Span;
        input.IsBigEndian = start[4] == 0x1A;
        if (input.Word(start[4..]) != 0x1A2B3C4D)
        {
            throw Damaged("a section has no byte-order mark");
        }

        ReadBody(input.Word(start), alreadyRead: 12);
        _interfaces.Clear();
    }

    private ReadOnlyMemory<byte> ReadBody(uint length, int alreadyRead)
    {
        var rest = input.Read((long)length - alreadyRead);
        return rest.Length >= 4 && input.Word(rest.Span[^4..]) == length
            ? rest[..^4]
            : throw Damaged("a block's two lengths differ");
    }

    private Frame? ReadBlock(uint type, ReadOnlyMemory<byte> body)
    {
        var bytes = body.Span;
        switch (type)
        {
            case InterfaceDescription when bytes.Length >= 8 && _interfaces.Count < MaxInterfaces:
                _interfaces.Add(ReadInterface(bytes));
                return null;
            case SimplePacket when bytes.Length >= 4:
                return new(InterfaceAt(0).Link, _time, body.Slice(4, (int)Math.Min(input.Word(bytes), bytes.Length - 4)));
            case EnhancedPacket or ObsoletePacket when bytes.Length >= 20 && input.Word(bytes[12..]) <= bytes.Length - 20:
                var source = InterfaceAt(type == EnhancedPacket ? input.Word(bytes) : input.Short(bytes));
                var ticks = (ulong)input.Word(bytes[4..]) << 32 | input.Word(bytes[8..]);
                _time = (long)Int128.Clamp(
                    (Int128)ticks * 1000 / source.TicksInSecond + (Int128)source.OffsetSeconds * 1000, 0, LatestTime);
                return new(source.Link, _time, body.Slice(20, (int)input.Word(bytes[12..])));
            case InterfaceDescription or SimplePacket or EnhancedPacket or ObsoletePacket:
                throw Damaged("a block is too short for what it holds");
            default:
                return null;
        }
    }

    private Interface InterfaceAt(uint index) =>
        index < _interfaces.Count
            ? _interfaces[(int)index]
            : throw Damaged("a packet is from an interface that was never described");

    private Interface ReadInterface(ReadOnlySpan<byte> body)
    {
        var described = new Interface((LinkType)input.Short(body), 1_000_000, 0);
        for (var options = body[8..]; options.Length >= 4;)
        {
            var value = options.Slice(4, Math.Min(input.Short(options[2..]), options.Length - 4));
            described = input.Short(options) switch
            {
                ResolutionOption when value is [var power] =>
                    described with { TicksInSecond = (Int128)Math.Pow(power < 0x80 ? 10 : 2, power & 0x7F) },
                OffsetOption when value.Length == 8 => described with { OffsetSeconds = input.Long(value) },
                _ => described,
            };
            options = options[Math.Min(options.Length, 4 + (value.Length + 3 & ~3))..];
        }

        return described;
    }

    private readonly record struct Interface(LinkType Link, Int128 TicksInSecond, long OffsetSeconds);
}
