namespace Argus.Head.Fleet.Series.Heads;

/// <summary>The series of a host, in the order of their numbers. Hosts that are alike share one.</summary>
internal sealed class HostLabels(int[] numbers, SeriesLabel[] labels) : IEquatable<HostLabels>
{
    public static HostLabels None { get; } = new([], []);

    public int Count => Numbers.Length;

    public int[] Numbers { get; } = numbers;

    public SeriesLabel[] Labels { get; } = labels;

    public IEnumerable<(int Number, SeriesLabel Label)> All => Numbers.Zip(Labels);

    public (int Number, SeriesLabel Label)? Find(string name)
    {
        for (var i = 0; i < Labels.Length; i++)
        {
            if (Labels[i].Name == name)
            {
                return (Numbers[i], Labels[i]);
            }
        }

        return null;
    }

    public Dictionary<string, (int Number, SeriesLabel Label)> ByName()
    {
        Dictionary<string, (int, SeriesLabel)> byName = new(Count);
        for (var i = 0; i < Labels.Length; i++)
        {
            byName[Labels[i].Name] = (Numbers[i], Labels[i]);
        }

        return byName;
    }

    public bool Equals(HostLabels? other) =>
        other is not null && Numbers.AsSpan().SequenceEqual(other.Numbers) && Labels.AsSpan().SequenceEqual(other.Labels);

    public override bool Equals(object? obj) => Equals(obj as HostLabels);

    public override int GetHashCode() => Labels.Aggregate(Count, (hash, label) => HashCode.Combine(hash, label.Name));
}
