using System.IO.Enumeration;
using System.Runtime.InteropServices;

namespace Argus.Eye.Probes;

/// <summary>The kernel's files, under / or under the folder that <c>--root</c> names.</summary>
internal sealed class SystemRoot(string root)
{
    public string? BootId =>
        OperatingSystem.IsWindows() ? Shared.Windows.Kernel.BootId() : ReadIfPresent("proc/sys/kernel/random/boot_id")?.Trim();

    /// <summary>Whether these are the files of the system that the Eye itself runs in.</summary>
    public bool IsOwn => root == "/";

    /// <summary>Keeps apart the saved state of Eyes with different roots; empty for the Eye's own system.</summary>
    public string Suffix => IsOwn ? "" : $"-{StableHash.Of(Path.TrimEndingDirectorySeparator(root)):x8}";

    /// <summary>The name of another root's machine. The kernel's file comes last, as it gives a container its own name.</summary>
    public string? HostName => IsOwn ? null : FirstLine("etc/hostname") ?? FirstLine("proc/sys/kernel/hostname");

    /// <summary>Whether proc is a running kernel's, whose <c>self</c> is then the Eye, and not a copy.</summary>
    public bool IsLive => Exists("proc/thread-self");

    public double? UptimeSeconds =>
        double.TryParse(ReadIfPresent("proc/uptime")?.Split(' ')[0], CultureInfo.InvariantCulture, out var seconds)
            ? seconds : null;

    public static string[] Fields(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static ulong Number(string field) => ulong.Parse(field, CultureInfo.InvariantCulture);

    public string PathOf(string path) => Path.Join(root, path.TrimStart('/'));

    public bool Exists(string path) => Path.Exists(Path.Join(root, path));

    /// <summary>The names in a folder; none if it is missing or closed to us.</summary>
    public string[] Names(string path) => List(path, onlyFolders: false);

    /// <summary>The names of the folders in a folder; none if it is missing or closed to us.</summary>
    public string[] Folders(string path) => List(path, onlyFolders: true);

    /// <summary>
    /// Where to read a file whose text depends on the reader's namespaces. Under another root the view of its first process
    /// counts, since the Eye's own would show the container's mounts and interfaces as the host's.
    /// </summary>
    public string MachinePath(string pathInProc)
    {
        if (!IsOwn && (IsLive || Exists($"proc/1/{pathInProc}")))
        {
            return $"proc/1/{pathInProc}";
        }

        return Exists($"proc/{pathInProc}") ? $"proc/{pathInProc}" : $"proc/self/{pathInProc}";
    }

    public string ReadAsMachine(string pathInProc) => !IsOwn && IsLive && !Exists("proc/1/status")
        ? throw new ProbeException($"cannot see {PathOf("proc/1")}; with hidepid, run as root or in its group")
        : Read(MachinePath(pathInProc));

    /// <exception cref="IOException">Names the file and the cause.</exception>
    public string Read(string path) => !OperatingSystem.IsLinux()
        ? File.ReadAllText(PathOf(path))
        : KernelFile.Read(PathOf(path), out var error)
            ?? throw new IOException($"cannot read {PathOf(path)}: {Marshal.GetPInvokeErrorMessage(error)}");

    /// <summary>Null for a file that this kernel lacks, that is closed to us, or whose device has just gone.</summary>
    public string? ReadIfPresent(string path) =>
        OperatingSystem.IsLinux() ? KernelFile.Read(PathOf(path), out _) : Exists(path) ? IfReadable(() => Read(path)) : null;

    /// <summary>For a small file of one record. Empty if it cannot be read.</summary>
    public Span<byte> ReadRecord(string path, Span<byte> buffer) =>
        OperatingSystem.IsLinux()
            ? KernelFile.ReadRecord(PathOf(path), buffer) : Encoding.UTF8.GetBytes(ReadIfPresent(path) ?? "");

    /// <summary>The number after a line's first word. Null if there is no such line.</summary>
    public ulong? ReadField(string path, string name)
    {
        foreach (var line in ReadIfPresent(path).AsSpan().EnumerateLines())
        {
            if (line.StartsWith(name) && line[name.Length..] is [' ' or '\t', ..] rest)
            {
                return ulong.TryParse(rest.TrimEnd(" kB"), CultureInfo.InvariantCulture, out var number) ? number : null;
            }
        }

        return null;
    }

    /// <summary>None if the file cannot be read.</summary>
    public string[] ReadLines(string path) => Lines(ReadIfPresent(path) ?? "");

    /// <summary>Null for a link that is missing or closed to us.</summary>
    public string? LinkTarget(string path) => IfReadable(() => new FileInfo(Path.Join(root, path)).LinkTarget);

    public ulong? ReadNumber(string path) =>
        ulong.TryParse(ReadIfPresent(path), CultureInfo.InvariantCulture, out var number) ? number : null;

    /// <summary>Reads lines that hold a name and, in the given column, a number. A missing file is an empty table.</summary>
    public Dictionary<string, ulong> ReadTable(string path, int column = 1)
    {
        var table = new Dictionary<string, ulong>();
        foreach (var fields in ReadLines(path).Select(Fields))
        {
            if (fields.Length > column && ulong.TryParse(fields[column], CultureInfo.InvariantCulture, out var number))
            {
                table[fields[0].TrimEnd(':')] = number;
            }
        }

        return table;
    }

    private static T? IfReadable<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return default;
        }
    }

    private string[] List(string path, bool onlyFolders) => !Exists(path) ? [] : IfReadable<string[]>(() =>
    [
        .. new FileSystemEnumerable<string>(
            PathOf(path), (ref entry) => entry.FileName.ToString(), new() { AttributesToSkip = 0 })
        {
            ShouldIncludePredicate = onlyFolders ? (ref entry) => entry.IsDirectory : null,
        },
    ]) ?? [];

    private string? FirstLine(string path) =>
        ReadLines(path).Select(line => line.Trim()).FirstOrDefault(line => line is [not '#', ..]);
}
