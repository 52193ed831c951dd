using System.Collections.Concurrent;
using System.Diagnostics;

namespace Argus.Head.Platform.Access;

/// <summary>
/// Tokens that were valid a moment ago, so that most reports need no database read. One process cannot clear the cache of
/// another, so a revocation waits until the entries have expired, on the real clock.
/// </summary>
internal sealed class TokenCache
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromMilliseconds(200);

    private volatile Generation _current = new();

    // Timers can fire a little early.
    public static Task WaitForExpiryAsync() => Task.Delay(Lifetime * 1.25);

    public Caller? Identify(string token, Func<string, Caller?> lookUp)
    {
        var recent = _current;
        if (Stopwatch.GetElapsedTime(recent.Began) >= Lifetime)
        {
            _current = recent = new();
        }

        if (!recent.Callers.TryGetValue(token, out var caller) && (caller = lookUp(token)) is not null)
        {
            recent.Callers[token] = caller;
        }

        return caller;
    }

    /// <summary>Everything in it was looked up after it began.</summary>
    private sealed class Generation
    {
        public long Began { get; } = Stopwatch.GetTimestamp();

        public ConcurrentDictionary<string, Caller> Callers { get; } = [];
    }
}
