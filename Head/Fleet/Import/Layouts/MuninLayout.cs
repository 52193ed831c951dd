using Argus.Eye.Shared.Munin;
using Argus.Head.Fleet.Import.Dumps;

namespace Argus.Head.Fleet.Import.Layouts;

/// <summary>Gives a file HOST-GRAPH-FIELD-TYPE the name and scale that the <c>munin</c> probe gives its field.</summary>
/// <param name="givenHost">Settles where the host's name ends, in files that begin with it.</param>
internal sealed class MuninLayout(IReadOnlyList<DumpPath> files, MuninDatafile? datafile, string? givenHost)
{
    private const string OnlySource = "42";

    /// <summary>HOST-GRAPH of every file.</summary>
    private readonly HashSet<string> _graphs = [.. PartsOf(files, dropped: 2)];

    /// <summary>HOST-GRAPH of every graph that has graphs below it.</summary>
    private readonly HashSet<string> _parents = [.. PartsOf(files, dropped: 3)];

    public Placement? Place(DumpPath file, Dump dump)
    {
        if (dump.Sources is not [{ Name: OnlySource } source]
            || file.Stem.Split('-') is not [_, _, _, .., "g" or "d" or "c" or "a"] parts)
        {
            return null;
        }

        var listed = datafile?.Named(file.Stem[..^2]);
        var name = listed ?? Guess(parts[..^1]);
        var plain = new Destination(SeriesOf(name), name.Graph);

        // A field whose type was changed has a file for each type.
        return new(
            name.Host, [listed is null ? plain with { Note = Unlisted } : Described(plain, name, source.Type)], MayShare: true);
    }

    private static string Unlisted =>
        $"no {MuninDatafile.FileName} of Munin's lists it, so host and plug-in are guessed, and a cdef, such as bytes to bits, "
        + "is not applied";

    private static IEnumerable<string> PartsOf(IEnumerable<DumpPath> files, int dropped) =>
        files.Select(file => string.Join('-', file.Stem.Split('-').SkipLast(dropped)));

    // A dash may be part of the host's name or join a graph to its parent. A parent has files of its own, or an underscore.
    private MuninName Guess(string[] parts)
    {
        var hostParts = Enumerable.Range(1, parts.Length - 2).First(count =>
            count == parts.Length - 2
            || string.Join('-', parts[..count]).Equals(givenHost, StringComparison.OrdinalIgnoreCase)
            || parts[count].Contains('_')
            || _graphs.Contains(string.Join('-', parts[..(count + 1)])));
        return new(string.Join('-', parts[..hostParts]), string.Join('.', parts[hostParts..^1]), parts[^1]);
    }

    // Munin does not record which plug-in a multigraph came from. Most name their top graph after themselves.
    private string SeriesOf(MuninName name)
    {
        var top = name.Graph.Split('.')[0];
        var isNested = top != name.Graph || _parents.Contains($"{name.Host}-{top}");
        var multigraphPlugin = top.Split('_') switch
        {
            ["diskstats", _, ..] => "diskstats",
            ["netstat"] or ["netstat", "established"] => "netstat",
            ["proc", _, ..] when isNested => "proc",
            _ => isNested ? top : null,
        };
        return multigraphPlugin is null ? $"munin-{top}.{name.Field}" : $"munin-{multigraphPlugin}.{name.Field}[{name.Graph}]";
    }

    private Destination Described(Destination plain, MuninName name, SeriesType type)
    {
        var graph = new MuninGraphSettings();
        foreach (var setting in (string[])["graph_title", "graph_vlabel", "graph_period"])
        {
            graph.Settings[setting] = datafile!.Setting(name, setting);
        }

        var (expression, isRate) = (datafile!.Setting(name, $"{name.Field}.cdef"), type != SeriesType.Gauge);
        var title = graph.Text("graph_title", isRate) ?? name.Graph;

        // Munin stores the number before the cdef and the probe the one after it, so they must not share a series.
        return graph.ScaleOf(expression, name.Field, isRate) is { } cdef
            ? plain with { Graph = title, Unit = graph.UnitOf(isRate), Scale = new((double)cdef.Factor, (double)cdef.Offset) }
            : new(
                SeriesOf(name with { Field = $"{name.Field}-raw" }),
                $"{title} (raw)",
                Note: $"its cdef {expression} is more than a scale, so the numbers before it are kept in a series of their own");
    }
}
