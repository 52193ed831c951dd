namespace Argus.Eye.Flows.Capture;

/// <summary>An expression in tcpdump's language, tried on frames in this process as tcpdump tries it on a file.</summary>
internal sealed unsafe class PacketFilter : IDisposable
{
    private const int LongestFrame = 262_144;
    private const int RawDataLink = 12;

    private readonly Dictionary<LinkType, Libpcap.FilterProgram> _programs = [];
    private readonly string _expression;
    private LinkType? _link;
    private Libpcap.FilterProgram _program;

    /// <exception cref="CaptureException">libpcap is missing.</exception>
    public PacketFilter(string expression)
    {
        Libpcap.Load();
        _expression = expression;
    }

    /// <exception cref="CaptureException">Gives libpcap's complaint.</exception>
    public static Libpcap.FilterProgram Compile(nint pcap, string expression) =>
        Libpcap.Compile(pcap, out var program, expression, optimize: 1, netmask: uint.MaxValue) == 0
            ? program
            : throw new CaptureException($"--filter '{expression}': {Libpcap.Text(Libpcap.LastError(pcap))}");

    /// <exception cref="CaptureException">The expression is wrong, or makes no sense on this kind of link.</exception>
    public void Prepare(LinkType link)
    {
        if (!_programs.TryGetValue(link, out var program))
        {
            var pcap = Libpcap.OpenDead(link == LinkType.Raw ? RawDataLink : (int)link, LongestFrame);
            try
            {
                _programs[link] = program = Compile(pcap, _expression);
            }
            finally
            {
                Libpcap.Close(pcap);
            }
        }

        (_link, _program) = (link, program);
    }

    /// <inheritdoc cref="Prepare"/>
    public bool Passes(in Frame frame)
    {
        if (frame.Link != _link)
        {
            Prepare(frame.Link);
        }

        var program = _program;
        var header = new Libpcap.PacketHeader(0, 0, (uint)frame.Bytes.Length, (uint)frame.Bytes.Length + frame.MissingBytes);
        fixed (byte* bytes = frame.Bytes)
        {
            return Libpcap.Filter(&program, &header, bytes) != 0;
        }
    }

    public void Dispose()
    {
        foreach (var program in _programs.Values)
        {
            var freed = program;
            Libpcap.Free(ref freed);
        }

        _programs.Clear();
        _link = null;
    }
}
