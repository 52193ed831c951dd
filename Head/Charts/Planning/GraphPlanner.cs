using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

internal static class GraphPlanner
{
    public const int MaxMembers = 10;

    /// <summary>In the order of their first members. Hidden and stopped series are on none.</summary>
    /// <param name="around">A key, to plan only the few graphs that could have it.</param>
    public static IReadOnlyList<HostGraph> Plan(IEnumerable<SeriesInfo> series, GraphSettings settings, string? around = null)
    {
        var groups = settings.WithRules(series.Where(each => !each.IsStopped))
            .Where(each => each.Rule is not { IsHidden: true })
            .Where(each => around is null || StemOf(GroupOf(each.Series, each.Rule).Title).SequenceEqual(StemOf(around)))
            .GroupBy(each => GroupOf(each.Series, each.Rule), each => each.Series);
        List<HostGraph> graphs = [];
        HashSet<string> keys = [];
        foreach (var group in groups)
        {
            var number = 1;
            foreach (var (title, members) in Split(group.Key.Title, group))
            {
                var key = group.Key.Title;
                while (!keys.Add(key))
                {
                    key = $"{group.Key.Title}~{++number}";
                }

                graphs.Add(new(key, title, SeriesNames.ProbeOf(members[0].Name), members[0].Unit, members));
            }
        }

        return graphs;
    }

    /// <summary>The title that the configuration or else the report gives to a series, or null.</summary>
    public static string? TitleOf(SeriesInfo series, SeriesRule? rule) =>
        (rule?.GroupOf(series.Name) ?? series.Graph).NullIfEmpty();

    // A key is a title with perhaps a tilde and a number, so only titles that agree up to their first tilde compete for one.
    private static ReadOnlySpan<char> StemOf(string title) =>
        title.IndexOf('~') is >= 0 and var end ? title.AsSpan(0, end) : title;

    private static (string Title, bool IsShared) GroupOf(SeriesInfo series, SeriesRule? rule) =>
        TitleOf(series, rule) is { } title ? (title, true) : (series.Name, false);

    private static IEnumerable<(string Title, List<SeriesInfo> Members)> Split(string title, IEnumerable<SeriesInfo> members)
    {
        var units = members.GroupBy(member => member.Unit ?? "").ToList();
        foreach (var unit in units)
        {
            var unitTitle = units.Count > 1 && unit.Key.Length > 0 ? $"{title} ({unit.Key})" : title;
            var parts = Portions([.. unit]);
            foreach (var (index, part) in parts.Index())
            {
                yield return (parts.Count > 1 ? $"{unitTitle}, {index + 1} of {parts.Count}" : unitTitle, part);
            }
        }
    }

    // Of about equal size, with the series of one instance, such as an interface's in and out, together.
    private static List<List<SeriesInfo>> Portions(List<SeriesInfo> members)
    {
        if (members.Count <= MaxMembers)
        {
            return [members];
        }

        var target = Math.Ceiling(members.Count / Math.Ceiling(members.Count / (double)MaxMembers));
        var instances = members
            .GroupBy(member => SeriesNames.InstanceOf(member.Name) ?? member.Name)
            .SelectMany(instance => instance.Chunk(instance.Count() > MaxMembers ? (int)target : MaxMembers));
        List<List<SeriesInfo>> portions = [[]];
        foreach (var instance in instances)
        {
            if (portions[^1].Count >= target || portions[^1].Count + instance.Length > MaxMembers)
            {
                portions.Add([]);
            }

            portions[^1].AddRange(instance);
        }

        return portions;
    }
}
