namespace Argus.Eye.Flows.Capture;

/// <summary>
/// Reads the frames of a pcap or pcapng file. An <see cref="InvalidDataException"/> is thrown where the file stops making sense.
/// </summary>
internal sealed class CaptureFile
{
    private const uint InMicroseconds = 0xA1B2C3D4;
    private const uint InNanoseconds = 0xA1B23C4D;

    private readonly CaptureInput _input;
    private readonly PcapNgReader? _pcapNg;
    private readonly LinkType _link;
    private readonly bool _isInNanoseconds;

    /// <param name="beforeWaiting">Called before each read of the stream. Until then, all frames stay where they are.</param>
    public CaptureFile(Stream stream, Action? beforeWaiting = null)
    {
        _input = new(stream, beforeWaiting);
        var magic = _input.HasMore ? _input.Read(4) : throw new InvalidDataException("it is empty");
        _input.IsBigEndian = magic[0] == 0xA1;
        switch (_input.Word(magic))
        {
            case (InMicroseconds or InNanoseconds) and var unit:
                _isInNanoseconds = unit == InNanoseconds;

                // The upper bits describe the frame check sequence.
                _link = (LinkType)(ushort)_input.Word(_input.Read(20)[16..]);
                break;
            case PcapNgReader.SectionHeader:
                _pcapNg = new(_input);
                break;
            default:
                throw new InvalidDataException(
                    magic is [0x1F, 0x8B, ..] ? "it is compressed; unpack it with gunzip" : "it is neither pcap nor pcapng");
        }
    }

    /// <summary>False at the end of the file.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out Frame frame)
    {
        if (_pcapNg is not null)
        {
            return _pcapNg.TryRead(out frame);
        }

        var input = _input;
        if (!input.HasMore)
        {
            frame = default;
            return false;
        }

        var header = input.Read(16);
        var (fraction, wireLength) = (input.Word(header[4..]), input.Word(header[12..]));
        var time = input.Word(header) * 1_000_000L + (_isInNanoseconds ? fraction / 1000 : fraction);
        frame = new(_link, time, input.Read(input.Word(header[8..])), wireLength);
        return true;
    }
}
