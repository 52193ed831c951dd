using System.Buffers;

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

    public static string[] Fields(string line) => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    public static string[] Lines(string text) => text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static ulong Number(string field) => ulong.Parse(field, CultureInfo.InvariantCulture);

    public string PathOf(string path) => Path.Join(root, path.TrimStart('/'));

    public bool Exists(string path) => Path.Exists(Path.Join(root, path));

    /// <summary>The names in a folder; none if it is missing or closed to us.</summary>
    public string[] Names(string path) => Exists(path)
        ? IfReadable<string[]>(() => [.. Directory.GetFileSystemEntries(PathOf(path)).Select(Path.GetFileName)!]) ?? []
        : [];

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

    public IEnumerable<string> Folders(string path) =>
        new DirectoryInfo(Path.Join(root, path)).EnumerateDirectories().Select(each => each.Name);

    /// <summary>
    /// Like File.ReadAllText, but without allocating its buffers for each file. Kernel files do not state their true size.
    /// </summary>
    public string Read(string path)
    {
        using var file = File.OpenHandle(Path.Join(root, path));
        var (buffer, length) = (ArrayPool<byte>.Shared.Rent(16 << 10), 0);
        while (RandomAccess.Read(file, buffer.AsSpan(length), length) is > 0 and var count)
        {
            if ((length += count) == buffer.Length)
            {
                Array.Resize(ref buffer, 2 * length);
            }
        }

        var text = Encoding.UTF8.GetString(buffer, 0, length);
        ArrayPool<byte>.Shared.Return(buffer);
        return text;
    }

    /// <summary>Null for a file that this kernel lacks, that is closed to us, or whose device has just gone.</summary>
    public string? ReadIfPresent(string path) => Exists(path) ? IfReadable(() => Read(path)) : null;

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

    private string? FirstLine(string path) =>
        ReadLines(path).Select(line => line.Trim()).FirstOrDefault(line => line is [not '#', ..]);
}
