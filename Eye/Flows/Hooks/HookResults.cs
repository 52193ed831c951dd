using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Hooks;

/// <summary>The values and events that a hook has given for the report. Not thread-safe.</summary>
internal sealed class HookResults(TimeProvider time)
{
    public const int MaxNames = 100;
    public const int MaxEvents = 100;

    private static readonly GraphBuilder CountGraph = new("Counted by the hook", "1/s");

    private readonly SortedDictionary<string, double> _values = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, ulong> _counts = new(StringComparer.Ordinal);
    private readonly List<(HookEvent Event, DateTimeOffset Time)> _events = [];

    /// <summary>Values and events that found no room.</summary>
    public ulong Dropped { get; private set; }

    public void Add(HookAnswer answer)
    {
        foreach (var (name, value) in answer.Values.Where(each => HasRoom(_values, each.Name)))
        {
            _values[name] = value;
        }

        foreach (var (name, amount) in answer.Counts.Where(each => HasRoom(_counts, each.Name)))
        {
            _counts[name] = _counts.GetValueOrDefault(name) + amount;
        }

        if (answer.Event is { } happened)
        {
            _events.Add((happened, time.GetUtcNow()));
        }

        // The least severe goes, so that chatter cannot hide an alarm.
        if (_events.Count > MaxEvents)
        {
            var least = _events.Min(each => RankOf(each.Event));
            _events.RemoveAt(_events.FindLastIndex(each => RankOf(each.Event) == least));
            Dropped++;
        }
    }

    /// <summary>A hook that has ended no longer vouches for them.</summary>
    public void ForgetValues() => _values.Clear();

    public List<XElement> Take()
    {
        List<XElement> elements =
        [
            .. _values.Select(each => Named(
                new GraphBuilder($"Hook: {each.Key}", null)
                    .Gauge("hook-value", GraphBuilder.SeriesName("hook-value", each.Key), null),
                each.Key, each.Value)),
            .. _counts.Select((each, index) => Named(
                CountGraph.ForItem(index, 1).Counter("hook-count", GraphBuilder.SeriesName("hook-count", each.Key), 0),
                each.Key, each.Value)),
            .. _events.Select(each => new XElement(
                ReportNames.Arg + ReportNames.Event,
                new XAttribute(ReportNames.Id, Guid.NewGuid().ToString("N")),
                new XAttribute(ReportNames.Time, each.Time.ToUnixTimeSeconds()),
                new XAttribute(ReportNames.Severity, each.Event.Severity),
                each.Event.Key is { Length: > 0 } key ? new XAttribute(ReportNames.Key, key) : null,
                each.Event.Text)),
        ];
        _events.Clear();
        return elements;
    }

    private static int RankOf(HookEvent happened) => happened.Severity switch { "critical" => 2, "warning" => 1, _ => 0 };

    // The value is set here, since a gauge's own would be rounded.
    private static XElement Named(XElement element, string name, object value)
    {
        element.SetAttributeValue(ReportNames.Name, name);
        element.SetValue(value);
        return element;
    }

    private bool HasRoom<T>(SortedDictionary<string, T> named, string name)
    {
        var hasRoom = named.Count < MaxNames || named.ContainsKey(name);
        Dropped += hasRoom ? 0u : 1u;
        return hasRoom;
    }
}
