namespace Argus.Eye.Probes.Containers;

/// <summary>The control group of a running container. Anyone may read it.</summary>
internal sealed class ContainerGroup
{
    private const int MaxDepth = 7;
    private const int IdLength = 64;

    private readonly SystemRoot _system;
    private readonly string _path;
    private readonly bool _isUnified;

    private ContainerGroup(SystemRoot system, string id, string path, bool isUnified) =>
        (_system, Id, _path, _isUnified) = (system, id, path, isUnified);

    public string Id { get; }

    public ulong? CpuMicroseconds => _isUnified ? Field("cpu", "stat", "usage_usec") : Number("cpuacct", "usage") / 1000;

    /// <summary>Without the file cache that the kernel can drop at once, as <c>docker stats</c> has it.</summary>
    public ulong? MemoryBytes => Number("memory", _isUnified ? "current" : "usage_in_bytes") is { } used
        ? used - Math.Min(used, Field("memory", "stat", _isUnified ? "inactive_file" : "total_inactive_file") ?? 0)
        : null;

    public ulong? MemoryLimit =>
        Number("memory", _isUnified ? "max" : "limit_in_bytes") is < 1UL << 60 and var limit ? limit : null;

    public ulong? OomKills => Field("memory", _isUnified ? "events" : "oom_control", "oom_kill");

    /// <summary>Finds Docker's and Podman's, under either version of cgroups and either manager.</summary>
    public static List<ContainerGroup> Find(SystemRoot system)
    {
        var isUnified = !system.Exists($"{Container.Groups}/memory/memory.stat");
        var top = isUnified ? Container.Groups : $"{Container.Groups}/memory";

        // Podman puts a container that systemd runs inside that service's group.
        var hasPodman = system.Exists("usr/bin/podman") || system.Exists("run/libpod");
        List<ContainerGroup> groups = [];
        Visit("", 1);
        return groups;

        void Visit(string path, int depth)
        {
            foreach (var name in system.Folders(top + path))
            {
                if (IdIn(name, path) is { } id)
                {
                    groups.Add(new(system, id, $"{path}/{name}", isUnified));
                }
                else if (depth < MaxDepth && !name.StartsWith("kubepods", StringComparison.Ordinal)
                    && (name is "docker" or "libpod_parent" or ['u', 's', 'e', 'r', '@', ..]
                        || name.EndsWith(".slice", StringComparison.Ordinal)
                        || (hasPodman && name.EndsWith(".service", StringComparison.Ordinal))))
                {
                    Visit($"{path}/{name}", depth + 1);
                }
            }
        }
    }

    /// <summary>Bytes read and written. Null where they are not counted.</summary>
    public ulong[]? ReadIo()
    {
        if (_system.ReadIfPresent(
            _isUnified ? File("io", "stat") : File("blkio", "throttle.io_service_bytes_recursive")) is not { } text)
        {
            return null;
        }

        // "8:0 rbytes=1 wbytes=2 ...", or in version 1 "8:0 Read 1". A volume's bytes are counted again on the disks beneath it.
        var rows = Array.ConvertAll(SystemRoot.Lines(text), line => line.Split(' ', '='));
        var disks =
            Array.FindAll(rows, row => row[0].Contains(':') && _system.Names($"sys/dev/block/{row[0]}/slaves").Length == 0);
        return [Sum(_isUnified ? "rbytes" : "Read"), Sum(_isUnified ? "wbytes" : "Write")];

        ulong Sum(string name) => (disks.Length > 0 ? disks : rows).Aggregate(0UL, (sum, row) =>
            sum + (Array.IndexOf(row, name) is > 0 and var at && at + 1 < row.Length
                ? WholeNumber.Parse(row[at + 1], 0UL, ulong.MaxValue) ?? 0 : 0));
    }

    /// <summary>The numbers of its processes, which may be one group further down.</summary>
    public string[] ProcessIds()
    {
        var folder = Path.GetDirectoryName(File("memory", "stat"))!;
        return _system.ReadLines($"{folder}/cgroup.procs") is { Length: > 0 } own
            ? own
            : [.. _system.Folders(folder).SelectMany(inner => _system.ReadLines($"{folder}/{inner}/cgroup.procs"))];
    }

    private static string? IdIn(string name, string parent)
    {
        var stem = name.AsSpan(0, name.Length - (name.EndsWith(".scope", StringComparison.Ordinal) ? ".scope".Length : 0));
        return stem.Length >= IdLength && stem[^IdLength..].Trim("0123456789abcdef").IsEmpty
            && (stem[..^IdLength] is "docker-" or "libpod-" or "libpod-payload-"
                || (stem.Length == IdLength && parent == "/docker"))
            ? stem[^IdLength..].ToString()
            : null;
    }

    private string File(string controller, string name) =>
        $"{Container.Groups}{(_isUnified ? "" : $"/{controller}")}{_path}/{controller}.{name}";

    private ulong? Number(string controller, string name) => _system.ReadNumber(File(controller, name));

    private ulong? Field(string controller, string name, string field) => _system.ReadField(File(controller, name), field);
}
