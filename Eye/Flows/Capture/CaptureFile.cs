namespace Argus.Eye.Flows.Capture;

/// <summary>Reads the frames of a pcap or pcapng file.</summary>
internal static class CaptureFile
{
    /// <exception cref="InvalidDataException">Thrown at the place where the file stops making sense.</exception>
    public static IEnumerable<Frame> Read(Stream stream)
    {
        var input = new CaptureInput(stream);
        var magic = new byte[4];
        if (!input.TryFill(magic))
        {
            throw new InvalidDataException("it is empty");
        }

        input.IsBigEndian = magic[0] == 0xA1;
        return input.Word(magic) switch
        {
            0xA1B2C3D4 => ReadPcap(input, ticksInMillisecond: 1000),
            0xA1B23C4D => ReadPcap(input, ticksInMillisecond: 1_000_000),
            PcapNgReader.SectionHeader => new PcapNgReader(input).Read(),
            _ when magic is [0x1F, 0x8B, ..] => throw new InvalidDataException("it is compressed; unpack it with gunzip"),
            _ => throw new InvalidDataException("it is neither pcap nor pcapng"),
        };
    }

    private static IEnumerable<Frame> ReadPcap(CaptureInput input, uint ticksInMillisecond)
    {
        // The upper bits describe the frame check sequence.
        var link = (LinkType)(ushort)input.Word(input.Read(20).Span[16..]);
        var header = new byte[16];
        while (input.TryFill(header))
        {
            var time = input.Word(header) * 1000L + input.Word(header.AsSpan(4)) / ticksInMillisecond;
            yield return new(link, time, input.Read(input.Word(header.AsSpan(8))));
        }
    }
}
