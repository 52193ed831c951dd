using System.Diagnostics.Metrics;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Platform.Limits;

/// <summary>How often each cause has refused or cut short some work since the Head started.</summary>
internal sealed class RefusalCounters(IMeterFactory meters)
{
    public const string Invalid = "invalid";
    public const string Unauthorized = "unauthorized";
    public const string Forbidden = "forbidden";
    public const string Storage = "storage";

    private readonly Counter<long> _refusals = meters.Counter(
        "argus_refusals_total", "Work refused or cut short.", "cause",
        [.. Limit.All.Select(limit => limit.Name), Invalid, Unauthorized, Forbidden, Storage]);

    public void Count(string cause) => _refusals.Add(1, new KeyValuePair<string, object?>("cause", cause));
}
