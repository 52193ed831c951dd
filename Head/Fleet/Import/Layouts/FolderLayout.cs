using Argus.Head.Fleet.Import.Dumps;

namespace Argus.Head.Fleet.Import.Layouts;

/// <summary>Names each dump's host and series after its place in a folder, unless the command line has named them.</summary>
internal sealed class FolderLayout(IReadOnlyList<DumpPath> files, MuninDatafile? datafile, string? host, string? probe)
{
    private readonly MuninLayout _munin = new(files, datafile, host);

    public Placement Place(DumpPath file, Dump dump)
    {
        var found = _munin.Place(file, dump) ?? Cacti(file, dump) ?? Rrd4j(file, dump)
            ?? new(HostFolder(file), Under(file.Stem, dump));
        return new(
            host ?? found.Host, probe is null ? found.Series : Under(probe, dump), found.MayShare && (host ?? probe) is null);
    }

    private static string? HostFolder(DumpPath file) => file.Folders is [.., var last] ? last : null;

    private static Destination[] Under(string probe, Dump dump) =>
        [.. dump.Sources.Select(source => new Destination($"{probe}.{source.Name}"))];

    private static bool IsNumber(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

    // HOST_SOURCE_ID, or with structured paths DEVICE/ID and HASH/DEVICE/QUERY/ID. Of two folders, either may be the device.
    private static Placement? Cacti(DumpPath file, Dump dump)
    {
        var id = file.Stem.Split('_')[^1];
        if (!IsNumber(id))
        {
            return null;
        }

        Destination[] Series(string graph) =>
            [.. dump.Sources.Select(source => new Destination($"cacti.{source.Name}[{id}]", $"{graph} {id}"))];
        if (id == file.Stem)
        {
            var device = file.Folders switch { [var only] => only, [_, var second, _] => second, _ => null };
            return new(device is not null && IsNumber(device) ? $"cacti-{device}" : device, Series(dump.Sources[0].Name));
        }

        var named = dump.Sources.Select(source => source.Name)
            .Where(name => $"_{file.Stem}".EndsWith($"_{name}_{id}", StringComparison.OrdinalIgnoreCase))
            .MaxBy(name => name.Length);
        return named is null ? null : new(Before(file.Stem, named.Length + id.Length + 1) ?? HostFolder(file), Series(named));
    }

    // Only RRD4J allows a dot in a source's name, which is then PROBE.DATASOURCE already.
    private static Placement? Rrd4j(DumpPath file, Dump dump)
    {
        if (!dump.Sources.All(source => source.Name.Contains('.')))
        {
            return null;
        }

        var first = dump.Sources[0].Name;
        var inName = file.Stem.EndsWith(first, StringComparison.Ordinal) ? Before(file.Stem, first.Length) : file.Stem;
        return new(HostFolder(file) ?? inName, [.. dump.Sources.Select(source => new Destination(source.Name))]);
    }

    /// <summary>What stands before an ending and its separator; null if nothing does.</summary>
    private static string? Before(string stem, int ending) => stem.Length > ending + 1 ? stem[..^(ending + 1)] : null;
}
