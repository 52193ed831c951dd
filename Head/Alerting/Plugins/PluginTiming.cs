using System.Diagnostics;

namespace Argus.Head.Alerting.Plugins;

/// <summary>
/// Says whether a plug-in's condition may run on a request's thread. It cannot be broken off and begun again as an XPath can,
/// so it goes by its last call.
/// </summary>
internal sealed class PluginTiming
{
    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(50);

    // If it hangs, threads must be left for everything else.
    private static readonly int MaxConcurrent = Math.Max(Environment.ProcessorCount / 2, 1);

    private volatile bool _wasQuick;
    private int _running;

    /// <summary>Null if it must go to a thread of its own.</summary>
    public T? RunIfQuick<T>(Func<T> work)
        where T : class
    {
        try
        {
            return Interlocked.Increment(ref _running) <= MaxConcurrent && _wasQuick ? Run(work) : null;
        }
        finally
        {
            Interlocked.Decrement(ref _running);
        }
    }

    public T Run<T>(Func<T> work)
    {
        var started = Stopwatch.GetTimestamp();
        var result = work();
        _wasQuick = Stopwatch.GetElapsedTime(started) < Quick;
        return result;
    }
}
