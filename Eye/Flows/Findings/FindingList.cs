using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Findings;

/// <summary>Something that was found, and for how long.</summary>
internal sealed class Finding(long firstUnixMilliseconds)
{
    public long First { get; } = firstUnixMilliseconds;

    public long Last { get; set; }

    /// <summary>What it is measured in: ports, addresses, packets or flows.</summary>
    public ulong Count { get; set; }

    public ulong Bytes { get; set; }

    public TimeSpan LastSeen { get; set; }
}

/// <summary>The findings of one kind. Each stays for a while after its last flow, so that an alert on it does not flap.</summary>
internal sealed class FindingList
{
    public const int MaxFindings = 100;

    private static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(5);

    private readonly Dictionary<EndsAndService, Finding> _findings = [];
    private bool _isCut;

    /// <summary>Null if the list is full.</summary>
    public Finding? Note(EndsAndService key, in FlowRecord flow, TimeSpan now)
    {
        if (!_findings.TryGetValue(key, out var finding))
        {
            if (_findings.Count == MaxFindings)
            {
                _isCut = true;
                return null;
            }

            _findings[key] = finding = new(flow.Start);
        }

        (finding.Last, finding.LastSeen) = (Math.Max(finding.Last, flow.End), now);
        return finding;
    }

    /// <summary>Each is in at least one report, however seldom those are.</summary>
    public List<XElement> Report(string kind, TimeSpan now, Func<EndsAndService, Finding, XAttribute?[]> describe)
    {
        var elements = new List<XElement>();
        foreach (var (key, finding) in _findings.OrderByDescending(each => each.Value.Count).ToList())
        {
            elements.Add(new(kind, describe(key, finding), Time("first", finding.First), Time("last", finding.Last)));
            if (now - finding.LastSeen >= Lifetime)
            {
                _findings.Remove(key);
            }
        }

        if (_isCut)
        {
            elements.Add(new("more", new XAttribute("of", kind)));
        }

        _isCut = false;
        return elements;
    }

    private static XAttribute Time(string name, long unixMilliseconds) => new(
        name, DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds)
            .ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture));
}
