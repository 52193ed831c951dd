using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Containers;

/// <summary>What earlier runs have learnt: each container's name and age, and which names are of lasting ones.</summary>
internal sealed class KnownContainers
{
    /// <summary>A container that has run for so long is no passing job, and gets series.</summary>
    public static readonly TimeSpan LastingAge = TimeSpan.FromHours(1);

    // Time for a new container to take the place of the old, or for the engine to start after a boot.
    private const int GraceSeconds = 300;
    private const int RememberedSeconds = 7 * 86400;

    private readonly DateTimeOffset _now;
    private readonly Dictionary<string, string[]> _before = [];
    private readonly Dictionary<string, string> _lasting = [];
    private readonly HashSet<string> _names = [];
    private readonly StringBuilder _text = new();

    /// <param name="rows">Those that <see cref="Finish"/> gave at the last run, among others.</param>
    public KnownContainers(List<string[]> rows, DateTimeOffset now)
    {
        _now = now;
        rows.FindAll(row => row is ["container", _, _, _, _]).ForEach(row => _before[row[1]] = row);
        rows.FindAll(row => row is ["lasting", _, _]).ForEach(row => _lasting[row[1]] = row[2]);
    }

    public List<XElement> Events { get; } = [];

    public bool IsEmpty => _before.Count == 0;

    /// <summary>Null for one that is new.</summary>
    public string? NameOf(string id) => _before.GetValueOrDefault(id)?[2];

    public bool IsLasting(string name) => _lasting.ContainsKey(name);

    public TimeSpan KnownFor(string id) => TimeSpan.FromSeconds(_now.ToUnixTimeSeconds() - FirstSeen(id));

    /// <summary>Gives the name, or for a second container of that name one with a number.</summary>
    public string Claim(string name)
    {
        var unique = name;
        for (var number = 2; !_names.Add(unique); number++)
        {
            unique = $"{name}-{number}";
        }

        return unique;
    }

    /// <param name="oomKills">How many of its processes the kernel has killed; null if that is not known.</param>
    public void Keep(string id, string name, bool isLasting, ulong? oomKills)
    {
        var before =
            _before.TryGetValue(id, out var row) ? WholeNumber.Parse(row[4], 0UL, oomKills ?? 0) ?? 0 : IsEmpty ? oomKills : 0;
        if (oomKills > before)
        {
            Events.Add(EventElement.Of($"oom {id} {_now.ToUnixTimeSeconds()}", _now, EventElement.Warning, name,
                $"{(oomKills - before == 1 ? "a process" : $"{oomKills - before} processes")} of {name} ran out of memory"));
        }

        _text.Append(string.Join('\t', "container", id, name, $"{FirstSeen(id)}", $"{oomKills}")).Append('\n');
        if (isLasting)
        {
            _lasting[name] = "";
        }
    }

    /// <summary>Tells of the lasting ones that are gone, and gives the text to save.</summary>
    /// <param name="isRemovalCertain">Whether an engine would still list one that had merely died.</param>
    public string Finish(bool isRemovalCertain)
    {
        var now = _now.ToUnixTimeSeconds();
        foreach (var (name, saved) in _lasting)
        {
            // Empty while it is there. Then the time when it was missed, and "!" once that has been told.
            var missed = WholeNumber.Parse(saved.TrimEnd('!'), 0, now) ?? now;
            var isTold = saved.EndsWith('!') || now - missed >= GraceSeconds;
            if (!_names.Contains(name) && isTold && !saved.EndsWith('!'))
            {
                Events.Add(EventElement.Of(
                    $"gone {name} {missed}", _now, isRemovalCertain ? EventElement.Info : EventElement.Warning, name,
                    isRemovalCertain ? $"{name} has been removed" : $"{name} no longer runs"));
            }

            if (_names.Contains(name) || now - missed < RememberedSeconds)
            {
                _text.Append(string.Join('\t', "lasting", name, _names.Contains(name) ? "" : $"{missed}{(isTold ? "!" : "")}"))
                    .Append('\n');
            }
        }

        return _text.ToString();
    }

    private long FirstSeen(string id) =>
        WholeNumber.Parse(_before.GetValueOrDefault(id)?[3] ?? "", 0, _now.ToUnixTimeSeconds()) ?? _now.ToUnixTimeSeconds();
}
