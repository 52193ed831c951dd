namespace Argus.Eye.Flows.Capture;

/// <summary>Reads pcapng, from just after its first four bytes.</summary>
internal sealed class PcapNgReader
{
    public const uint SectionHeader = 0x0A0D0D0A;

    private const uint InterfaceDescription = 1;
    private const uint ObsoletePacket = 2;
    private const uint SimplePacket = 3;
    private const uint EnhancedPacket = 6;
    private const ushort ResolutionOption = 9;
    private const ushort OffsetOption = 14;
    private const int MaxInterfaces = 65_536;
    private const long Microseconds = 1_000_000;
    private const long LatestTime = uint.MaxValue * Microseconds;

    private readonly List<Interface> _interfaces = [];
    private readonly CaptureInput _input;
    private long _time;

    public PcapNgReader(CaptureInput input)
    {
        _input = input;
        ReadSectionHeader();
    }

    public bool TryRead(out Frame frame)
    {
        while (_input.HasMore)
        {
            var type = _input.Word(_input.Read(4));
            if (type == SectionHeader)
            {
                ReadSectionHeader();
            }
            else if (ReadBlock(type, ReadBody(_input.Word(_input.Read(4)), alreadyRead: 8), out frame))
            {
                return true;
            }
        }

        frame = default;
        return false;
    }

    private static InvalidDataException Damaged(string how) => new($"it is damaged: {how}");

    private void ReadSectionHeader()
    {
        var start = _input.Read(8);
        _input.IsBigEndian = start[4] == 0x1A;
        if (_input.Word(start[4..]) != 0x1A2B3C4D)
        {
            throw Damaged("a section has no byte-order mark");
        }

        ReadBody(_input.Word(start), alreadyRead: 12);
        _interfaces.Clear();
    }

    private ReadOnlySpan<byte> ReadBody(uint length, int alreadyRead)
    {
        var rest = _input.Read((long)length - alreadyRead);
        return rest.Length >= 4 && _input.Word(rest[^4..]) == length
            ? rest[..^4]
            : throw Damaged("a block's two lengths differ");
    }

    private bool ReadBlock(uint type, ReadOnlySpan<byte> bytes, out Frame frame)
    {
        frame = default;
        switch (type)
        {
            case InterfaceDescription when bytes.Length >= 8 && _interfaces.Count < MaxInterfaces:
                _interfaces.Add(ReadInterface(bytes));
                return false;
            case SimplePacket when bytes.Length >= 4:
                var length = _input.Word(bytes);
                frame = new(InterfaceAt(0).Link, _time, bytes.Slice(4, (int)Math.Min(length, bytes.Length - 4)), length);
                return true;
            case EnhancedPacket or ObsoletePacket when bytes.Length >= 20 && _input.Word(bytes[12..]) <= bytes.Length - 20:
                var source = InterfaceAt(type == EnhancedPacket ? _input.Word(bytes) : _input.Short(bytes));
                _time = source.TimeOf((ulong)_input.Word(bytes[4..]) << 32 | _input.Word(bytes[8..]));
                frame = new(source.Link, _time, bytes.Slice(20, (int)_input.Word(bytes[12..])), _input.Word(bytes[16..]));
                return true;
            case InterfaceDescription or SimplePacket or EnhancedPacket or ObsoletePacket:
                throw Damaged("a block is too short for what it holds");
            default:
                return false;
        }
    }

    private Interface InterfaceAt(uint index) =>
        index < _interfaces.Count
            ? _interfaces[(int)index]
            : throw Damaged("a packet is from an interface that was never described");

    private Interface ReadInterface(ReadOnlySpan<byte> body)
    {
        var described = new Interface((LinkType)_input.Short(body), 1_000_000, 0);
        for (var options = body[8..]; options.Length >= 4;)
        {
            var value = options.Slice(4, Math.Min(_input.Short(options[2..]), options.Length - 4));
            described = _input.Short(options) switch
            {
                ResolutionOption when value is [var power] =>
                    described with { TicksInSecond = (Int128)Math.Pow(power < 0x80 ? 10 : 2, power & 0x7F) },
                OffsetOption when value.Length == 8 => described with { OffsetSeconds = _input.Long(value) },
                _ => described,
            };
            options = options[Math.Min(options.Length, 4 + (value.Length + 3 & ~3))..];
        }

        return described;
    }

    private sealed record Interface(LinkType Link, Int128 TicksInSecond, long OffsetSeconds)
    {
        // The two usual units need no slow division.
        public long TimeOf(ulong ticks) => OffsetSeconds switch
        {
            0 when TicksInSecond == Microseconds => (long)Math.Min(ticks, LatestTime),
            0 when TicksInSecond == 1000 * Microseconds => (long)Math.Min(ticks / 1000, LatestTime),
            _ => (long)Int128.Clamp(
                (Int128)ticks * Microseconds / TicksInSecond + (Int128)OffsetSeconds * Microseconds, 0, LatestTime),
        };
    }
}
