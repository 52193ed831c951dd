namespace Argus.Head.Platform.Limits;

/// <summary>The <c>limits</c> section.</summary>
internal sealed class LimitSettings(Func<Limit, int> valueOf)
{
    private readonly Dictionary<Limit, int> _values =
        new(Limit.All.ToDictionary(limit => limit, valueOf), ReferenceEqualityComparer.Instance);

    public static LimitSettings Defaults { get; } = new(limit => limit.Default);

    /// <summary>For what was accepted once, which must stay readable after a limit is lowered.</summary>
    public static LimitSettings Widest { get; } = new(limit => limit.Max);

    public int this[Limit limit] => _values[limit];

    public static LimitSettings Read(ConfigElement root)
    {
        var section = root.Child("limits");
        return new(limit => (section?.Child(limit.Name) is { } element ? ReadValue(element, limit) : null) ?? limit.Default);
    }

    public TimeSpan Time(Limit limit) => TimeSpan.FromMilliseconds(this[limit]);

    /// <summary>The limit's name and value, which end every refusal so that its reader knows what to change.</summary>
    public string Cite(Limit limit) => $"(limit {limit.Name}: {limit.Describe(this[limit])})";

    public LimitException Refusal(Limit limit, FailureKind kind, string cause) => new(limit, kind, $"{cause} {Cite(limit)}");

    private static int? ReadValue(ConfigElement element, Limit limit)
    {
        var (value, kind) = limit.Unit switch
        {
            LimitUnit.Bytes => (ByteSizes.Parse(element.Text), "a size"),
            LimitUnit.Milliseconds => (Durations.TryParse(element.Text, out var time) ? time.TotalMilliseconds : null, "a time"),
            _ => (WholeNumber.Parse(element.Text, 0, int.MaxValue), "a whole number"),
        };
        return value >= limit.Min && value <= limit.Max
            ? (int)value
            : element.Expected<int?>($"{kind} from {AsWritten(limit.Min)} to {AsWritten(limit.Max)}");

        string AsWritten(int bound) => limit.Describe(bound).Replace(",", "");
    }
}
