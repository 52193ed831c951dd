using System.Text.RegularExpressions;

namespace Argus.Eye.Probes.Disk;

/// <param name="Path">Where it is mounted.</param>
/// <param name="Type">The kind of filesystem.</param>
/// <param name="Source">The device or share, as mount shows it.</param>
internal sealed partial record Mount(string Path, string Type, string Source)
{
    /// <summary>Major and minor number, which all mounts of one filesystem share.</summary>
    public string DeviceNumber { get; init; } = "";

    /// <summary>Whether this shows only a part of the filesystem, as a bind mount or subvolume does.</summary>
    public bool IsPartial { get; init; }

    public bool IsReadOnly { get; init; }

    /// <summary>Reads a line of /proc/self/mountinfo; null if it is cut short.</summary>
    public static Mount? Parse(string line)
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
            DeviceNumber = fields[2],
            IsPartial = fields[3] != "/",
            IsReadOnly = fields[5].Split(',').Contains("ro"),
        };
    }

    private static string Unescape(string field) =>
        OctalEscape().Replace(field, escape => ((char)Convert.ToInt32(escape.Value[1..], 8)).ToString());

    [GeneratedRegex(@"\\[0-7]{3}")]
    private static partial Regex OctalEscape();
}
