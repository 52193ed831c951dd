namespace Argus.Eye.Probes.Disk;

/// <param name="Source">The device or share, as mount shows it.</param>
internal sealed partial record Mount(string Path, string Type, string Source)
{
    public string Id { get; init; } = "";

    public string ParentId { get; init; } = "";

    /// <summary>Major and minor number, which all mounts of one filesystem share.</summary>
    public string DeviceNumber { get; init; } = "";

    /// <summary>The folder of the filesystem that it shows: not / for a bind mount or a subvolume.</summary>
    public string Root { get; init; } = "/";

    /// <summary>
    /// Whether the filesystem itself is. A mount's own flag says little, since a service's sandbox sets it on all.
    /// </summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Why <see cref="Path"/> does not lead the Eye to this filesystem; null if it does.</summary>
    public string? WhyUnreachable { get; init; }

    /// <summary>Whether only the Eye's own set-up keeps it from the mount, which the machine itself can reach.</summary>
    public bool IsMissed { get; init; }

    public bool IsZfs => Type is "zfs" or "fuse.zfs";

    public bool IsZfsDataset => IsZfs && !Source.Contains('@');

    /// <summary>The folders that hold a path, the nearest first.</summary>
    public static IEnumerable<string> FoldersAbove(string path)
    {
        while (path.LastIndexOf('/') is >= 0 and var slash && path != "/")
        {
            yield return path = path[..Math.Max(slash, 1)];
        }
    }

    /// <summary>Reads /proc/PID/mountinfo, without lines that are cut short.</summary>
    public static List<Mount> ParseTable(string mountInfo) => [.. SystemRoot.Lines(mountInfo).Select(Parse).OfType<Mount>()];

    private static Mount? Parse(string line)
    {
        // Not on runs of spaces: the source may be empty.
        var fields = line.Split(' ');
        var separator = fields.Length > 6 ? Array.IndexOf(fields, "-", 6) : -1;
        if (separator < 0 || separator + 2 >= fields.Length)
        {
            return null;
        }

        return new(Unescape(fields[4]), Unescape(fields[separator + 1]), Unescape(fields[separator + 2]))
        {
            Id = fields[0],
            ParentId = fields[1],
            DeviceNumber = fields[2],
            Root = Unescape(fields[3]),
            IsReadOnly = (fields.ElementAtOrDefault(separator + 3) ?? fields[5]).Split(',').Contains("ro"),
        };
    }

    private static string Unescape(string field) =>
        OctalEscape().Replace(field, escape => ((char)Convert.ToInt32(escape.Value[1..], 8)).ToString());

    [GeneratedRegex(@"\\[0-7]{3}")]
    private static partial Regex OctalEscape();
}
