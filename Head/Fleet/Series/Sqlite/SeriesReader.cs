using Argus.Head.Fleet.Series.Arithmetic;
using Argus.Head.Fleet.Series.Heads;

namespace Argus.Head.Fleet.Series.Sqlite;

/// <summary>Answers for one host. Its list comes from memory alone.</summary>
internal sealed class SeriesReader(long hostId, SeriesHead head, HostLabels labels)
{
    /// <summary>The answer of a host that cannot be read.</summary>
    public static List<SeriesRows> Unknown(IReadOnlyList<string> names, SeriesQuery query, ArchivePlan plan) =>
        [.. names.Select(_ => new RowAssembly(RowGrid.For(query, [], plan), query).ToRows())];

    /// <param name="name">Null for all.</param>
    /// <param name="ceiling">The latest time that a sample can rightly have.</param>
    public List<SeriesInfo> List(string? name, RrdSettings settings, long ceiling)
    {
        var newest = head.Newest(ceiling) ?? 0;
        if (name is not null)
        {
            return labels.Find(name) is var (number, label) && new SetReader(head.Latest).Find(number) is [var (last, _)]
                ? [Describe(label, last)]
                : [];
        }

        var all = new SeriesInfo?[labels.Count];
        foreach (var (number, last) in head.Latest.SelectMany(set => set.Readings()))
        {
            if (labels.Numbers.AsSpan().BinarySearch(number) is >= 0 and var index)
            {
                all[index] = Describe(labels.Labels[index], last);
            }
        }

        return [.. all.OfType<SeriesInfo>()];

        SeriesInfo Describe(SeriesLabel label, Reading last) => new(
            label.Name, last.Type, label.Unit, label.Graph, DateTimeOffset.FromUnixTimeMilliseconds(last.Time),
            newest - last.Stamp.RetentionTime > Math.Max(settings.HideAfter.TotalMilliseconds, last.Stamp.Heartbeat))
        {
            Stamp = last.Stamp,
            Value = last.Value.Real,
        };
    }

    /// <summary>Those of <see cref="List"/>, which leaves out a series without a newest sample.</summary>
    public SeriesLabel[] Labels(string? name)
    {
        var listed = labels.Labels;
        if (head.SeriesCount != labels.Count)
        {
            var sampled = head.Latest.SelectMany(set => set.Layout.Numbers()).ToHashSet();
            listed = [.. labels.All.Where(each => sampled.Contains(each.Number)).Select(each => each.Label)];
        }

        return name is null ? listed : Array.Find(listed, label => label.Name == name) is { } found ? [found] : [];
    }

    public List<SeriesRows> Read(
        IReadTransaction sql, IReadOnlyList<string> names, SeriesQuery query, ArchivePlan plan, DamagedRows damage)
    {
        var host = new HostSnapshot(sql, hostId, head, damage);
        var series = names.Distinct().Select(labels.Find).OfType<(int Number, SeriesLabel Label)>().OrderBy(each => each.Number)
            .Select(each => (each.Label.Name, Replay: new SeriesReplay(host, each.Number)))
            .Where(each => each.Replay.Current is not null)
            .ToList();
        var grid = RowGrid.For(query, series.ConvertAll(each => each.Replay.Current!), plan);
        var answers = series.ToDictionary(each => each.Name, each =>
        {
            var assembly = new RowAssembly(grid, query);
            assembly.Fill(each.Replay.Current!, (ring, from, to) => each.Replay.Rows(ring, from, to, query.IncludeOpenRows));
            return assembly.ToRows();
        });
        return [.. names.Select(name => answers.GetValueOrDefault(name) ?? new RowAssembly(grid, query).ToRows())];
    }

    public List<RawSample> ReadSamples(IReadTransaction sql, string name, long from, long to, DamagedRows damage) =>
        labels.Find(name) is var (number, _)
            ? [.. new HostSnapshot(sql, hostId, head, damage).Samples(number, from, to)
                .Select(reading => new RawSample(DateTimeOffset.FromUnixTimeMilliseconds(reading.Time), reading.Value))
                .OrderBy(sample => sample.Time)]
            : [];
}
