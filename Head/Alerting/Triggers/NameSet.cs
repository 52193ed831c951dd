namespace Argus.Head.Alerting.Triggers;

/// <summary>A few names that compare by value and are stored as they are held: sorted, one a line.</summary>
internal readonly record struct NameSet(string Lines)
{
    public static NameSet Empty => new("");

    public string[] Items => Lines.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static NameSet Of(IEnumerable<string> names) =>
        new(string.Join('\n', names.Select(name => name.OneLine()).Distinct().Order(StringComparer.Ordinal)));

    public NameSet Union(NameSet other) => other == this ? this : Of([.. Items, .. other.Items]);
}
