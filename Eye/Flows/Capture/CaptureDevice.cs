using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Capture;

internal delegate void FrameHandler(in Frame frame);

/// <summary>An open capture on one interface, read from the kernel's mapped ring. Not thread-safe.</summary>
internal sealed unsafe partial class CaptureDevice : IDisposable
{
    /// <summary>Enough for a first message, without copying all of each offloaded packet.</summary>
    public const int SnapLength = 8192;

    private const string AllInterfaces = "any";
    private const int BlockTimeoutMilliseconds = 100;
    private const int NoSuchDevice = -5;
    private const int PermissionDenied = -8;
    private const int InterfaceNotUp = -9;
    private const int PromiscuousDenied = -11;

    private readonly string _name;
    private readonly uint _index;
    private readonly nint _pcap;
    private readonly FrameHandler _handle;
    private GCHandle<CaptureDevice> _self;
    private Libpcap.Statistics _counted;

    /// <param name="handle">Must not throw.</param>
    /// <exception cref="CaptureException">Says what to install, grant or correct.</exception>
    public CaptureDevice(CaptureSettings settings, string? filter, FrameHandler handle)
    {
        Libpcap.Load();
        var error = stackalloc byte[Libpcap.ErrorLength];
        (_name, _index, _handle) = (settings.Interface, IndexOf(settings.Interface), handle);
        _pcap = Libpcap.Create(_name, error) is not 0 and var pcap ? pcap : throw Failure(Libpcap.Text(error));
        try
        {
            Activate(settings);
            Link = (LinkType)Libpcap.DataLink(_pcap);
            if (!Enum.IsDefined(Link))
            {
                throw Failure($"its link type, {(int)Link}, is not supported; try --capture any");
            }

            SetFilter(filter);
            Check(Libpcap.SetNonBlocking(_pcap, 1, error));
        }
        catch
        {
            Libpcap.Close(_pcap);
            throw;
        }

        _self = new(this);
    }

    public LinkType Link { get; }

    /// <summary>False if the interface is down or has no carrier, which libpcap does not tell.</summary>
    public bool IsRunning
    {
        get
        {
            const int GetFlags = 0x8913, NameLength = 16, Running = 0x40;
            Span<byte> request = stackalloc byte[40];
            return !OperatingSystem.IsLinux() || !Encoding.UTF8.TryGetBytes(_name, request[..(NameLength - 1)], out _)
                || Control(Libpcap.FileNumber(_pcap), GetFlags, ref request[0]) != 0
                || (MemoryMarshal.Read<ushort>(request[NameLength..]) & Running) != 0;
        }
    }

    /// <summary>The kernel's number for an interface; 0 if there is none.</summary>
    [LibraryImport("libc", EntryPoint = "if_nametoindex", StringMarshalling = StringMarshalling.Utf8)]
    public static partial uint IndexOf(string name);

    /// <summary>Hands on the frames that have arrived, after waiting a moment if there are none. Gives their number.</summary>
    /// <exception cref="CaptureException">The interface is gone.</exception>
    public int Read()
    {
        // Under a flood the ring is never empty, so the caller gets its turn after this many.
        const int MostAtOnce = 16_384, Readable = 1;
        if (IndexOf(_name) != _index)
        {
            throw Failure("the interface was renamed or removed");
        }

        var wait = new PollRequest(Libpcap.FileNumber(_pcap), Readable, 0);
        _ = Poll(ref wait, 1, 2 * BlockTimeoutMilliseconds);
        return Check(Libpcap.Dispatch(_pcap, MostAtOnce, &OnFrame, GCHandle<CaptureDevice>.ToIntPtr(_self)));
    }

    /// <summary>The packets that found the ring full since the last call.</summary>
    public uint TakeDrops()
    {
        var before = _counted.Dropped;
        _counted = Libpcap.ReadStatistics(_pcap, out var now) == 0 ? now : _counted;
        return _counted.Dropped - before;
    }

    public void Dispose()
    {
        Libpcap.Close(_pcap);
        _self.Dispose();
    }

    [UnmanagedCallersOnly]
    private static void OnFrame(nint state, Libpcap.PacketHeader* header, byte* bytes)
    {
        var device = GCHandle<CaptureDevice>.FromIntPtr(state).Target;
        var time = header->Seconds * 1_000_000L + (int)header->Microseconds;
        device._handle(new(device.Link, time, new(bytes, (int)header->CapturedLength), header->WireLength));
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(int file, nuint request, ref byte argument);

    private void Activate(CaptureSettings settings)
    {
        Check(Libpcap.SetSnapLength(_pcap, SnapLength));
        Check(Libpcap.SetPromiscuous(_pcap, settings.IsPromiscuous && _name != AllInterfaces ? 1 : 0));
        Check(Libpcap.SetTimeout(_pcap, BlockTimeoutMilliseconds));
        Check(Libpcap.SetBufferSize(_pcap, settings.BufferBytes));
        _ = Libpcap.Activate(_pcap) switch
        {
            NoSuchDevice => throw Failure("there is no such interface; ip link lists them"),
            InterfaceNotUp => throw new CaptureException($"{_name} is down", mayPass: true),
            PermissionDenied or PromiscuousDenied => throw Failure(
                "the Eye lacks CAP_NET_RAW. For the service, copy /usr/share/argus-eye/capture.conf to "
                + "/etc/systemd/system/argus-eye.service.d/ and run systemctl daemon-reload; elsewhere run it as root, "
                + "or run setcap cap_net_raw=ep on the program"),
            var status => Check(status),
        };
    }

    private void SetFilter(string? filter)
    {
        if (filter is not null)
        {
            var program = PacketFilter.Compile(_pcap, filter);
            var status = Libpcap.SetFilter(_pcap, program);
            Libpcap.Free(ref program);
            Check(status);
        }
    }

    private int Check(int status) => status >= 0 ? status : throw Failure(
        Libpcap.Text(Libpcap.LastError(_pcap)) is { Length: > 0 } cause ? cause : Libpcap.Text(Libpcap.StatusText(status)));

    private CaptureException Failure(string cause) => new($"cannot capture on {_name}: {cause}");

    private record struct PollRequest(int File, short Wanted, short Happened);
}
