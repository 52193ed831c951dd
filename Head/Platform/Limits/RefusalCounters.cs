using System.Collections.Concurrent;

namespace Argus.Head.Platform.Limits;

/// <summary>How often each cause has refused or cut short some work since the Head started.</summary>
internal sealed class RefusalCounters
{
    public const string Invalid = "invalid";
    public const string Unauthorized = "unauthorized";
    public const string Forbidden = "forbidden";
    public const string Storage = "storage";

    // Every cause is there from the start, since Prometheus sees no increase in a counter that first appears at 1.
    private readonly ConcurrentDictionary<string, long> _counts = new(
        Limit.All.Select(limit => limit.Name).Concat([Invalid, Unauthorized, Forbidden, Storage])
            .ToDictionary(cause => cause, _ => 0L));

    public void Count(string cause) => _counts.AddOrUpdate(cause, 1, (_, count) => count + 1);

    public SortedDictionary<string, long> ByCause() => new(_counts, StringComparer.Ordinal);
}
