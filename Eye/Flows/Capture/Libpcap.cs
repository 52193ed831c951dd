using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Capture;

/// <summary>Why packets cannot be captured or filtered, in words for the user.</summary>
internal sealed class CaptureException(string message, bool mayPass = false) : Exception(message)
{
    /// <summary>The interface is down, which is no reason not to start.</summary>
    public bool MayPass => mayPass;
}

/// <summary>The system's libpcap. It is not loaded until <see cref="Load"/>, which must come before any other call.</summary>
internal static unsafe partial class Libpcap
{
    public const int ErrorLength = 256;

    private const string Library = "pcap";

    private static readonly string[] FileNames = ["libpcap.so.1", "libpcap.so.0.8", "libpcap.so", "libpcap.A.dylib"];
    private static readonly Lazy<bool> IsLoaded = new(TryLoad);

    /// <exception cref="CaptureException">Says what to install.</exception>
    public static void Load()
    {
        if (!IsLoaded.Value)
        {
            throw new CaptureException(
                "libpcap is not installed; run apt install libpcap0.8 (Debian, Ubuntu) or dnf install libpcap (Fedora, RHEL)");
        }
    }

    public static string Text(byte* text) => Marshal.PtrToStringUTF8((nint)text) ?? "";

    [LibraryImport(Library, EntryPoint = "pcap_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint Create(string device, byte* error);

    [LibraryImport(Library, EntryPoint = "pcap_open_dead")]
    public static partial nint OpenDead(int dataLink, int snapLength);

    [LibraryImport(Library, EntryPoint = "pcap_set_snaplen")]
    public static partial int SetSnapLength(nint pcap, int bytes);

    [LibraryImport(Library, EntryPoint = "pcap_set_promisc")]
    public static partial int SetPromiscuous(nint pcap, int isOn);

    [LibraryImport(Library, EntryPoint = "pcap_set_timeout")]
    public static partial int SetTimeout(nint pcap, int milliseconds);

    [LibraryImport(Library, EntryPoint = "pcap_set_buffer_size")]
    public static partial int SetBufferSize(nint pcap, int bytes);

    [LibraryImport(Library, EntryPoint = "pcap_activate")]
    public static partial int Activate(nint pcap);

    [LibraryImport(Library, EntryPoint = "pcap_setnonblock")]
    public static partial int SetNonBlocking(nint pcap, int isOn, byte* error);

    [LibraryImport(Library, EntryPoint = "pcap_datalink")]
    public static partial int DataLink(nint pcap);

    [LibraryImport(Library, EntryPoint = "pcap_fileno")]
    public static partial int FileNumber(nint pcap);

    [LibraryImport(Library, EntryPoint = "pcap_compile", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Compile(nint pcap, out FilterProgram program, string expression, int optimize, uint netmask);

    [LibraryImport(Library, EntryPoint = "pcap_setfilter")]
    public static partial int SetFilter(nint pcap, in FilterProgram program);

    [LibraryImport(Library, EntryPoint = "pcap_freecode")]
    public static partial void Free(ref FilterProgram program);

    [LibraryImport(Library, EntryPoint = "pcap_offline_filter")]
    public static partial int Filter(FilterProgram* program, PacketHeader* header, byte* bytes);

    [LibraryImport(Library, EntryPoint = "pcap_dispatch")]
    public static partial int Dispatch(
        nint pcap, int count, delegate* unmanaged<nint, PacketHeader*, byte*, void> handler, nint state);

    [LibraryImport(Library, EntryPoint = "pcap_stats")]
    public static partial int ReadStatistics(nint pcap, out Statistics statistics);

    [LibraryImport(Library, EntryPoint = "pcap_geterr")]
    public static partial byte* LastError(nint pcap);

    [LibraryImport(Library, EntryPoint = "pcap_statustostr")]
    public static partial byte* StatusText(int status);

    [LibraryImport(Library, EntryPoint = "pcap_close")]
    public static partial void Close(nint pcap);

    // Distributions disagree on the file's name.
    private static bool TryLoad()
    {
        foreach (var file in FileNames)
        {
            if (NativeLibrary.TryLoad(file, out var handle))
            {
                NativeLibrary.SetDllImportResolver(typeof(Libpcap).Assembly, (name, _, _) => name == Library ? handle : 0);
                return true;
            }
        }

        return false;
    }

    internal readonly record struct FilterProgram(uint Length, nint Instructions);

    /// <summary>On macOS only the low half of the microseconds is set.</summary>
    internal readonly record struct PacketHeader(nint Seconds, nint Microseconds, uint CapturedLength, uint WireLength);

    internal readonly record struct Statistics(uint Received, uint Dropped, uint DroppedByInterface);
}
