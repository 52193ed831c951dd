using System.Collections.Concurrent;
using System.Diagnostics;

namespace Argus.Head.Platform.Access;

/// <summary>
/// Tokens that were valid, so that a report needs no database read. One process cannot clear the cache of another, so each looks
/// for a revocation every moment, and a revocation waits until all have looked, on the real clock.
/// </summary>
/// <param name="readVersion">Gives a number that every revocation changes.</param>
internal sealed class TokenCache(Func<long> readVersion)
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMilliseconds(200);

    private volatile Generation? _current;

    // Timers can fire a little early.
    public static Task WaitForExpiryAsync() => Task.Delay(Lifetime * 1.25);

    public Caller? Identify(string token, Func<string, Caller?> lookUp)
    {
        var recent = _current;
        if (recent is null || Stopwatch.GetElapsedTime(recent.Checked) >= Lifetime)
        {
            var (now, version) = (Stopwatch.GetTimestamp(), readVersion());
            _current = recent = new(now, version, version == recent?.Version ? recent.Callers : []);
        }

        if (!recent.Callers.TryGetValue(token, out var caller) && (caller = lookUp(token)) is not null)
        {
            recent.Callers[token] = caller;
        }

        return caller;
    }

    /// <param name="Callers">Each was looked up after the version was first read.</param>
    private sealed record Generation(long Checked, long Version, ConcurrentDictionary<string, Caller> Callers);
}
