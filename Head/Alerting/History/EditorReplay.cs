using Argus.Head.Alerting.Triggers;

namespace Argus.Head.Alerting.History;

/// <summary>Replays a trigger of a text that is not saved yet, for as long as a person will wait for a page.</summary>
internal sealed class EditorReplay(TriggerReplay replay, RunningConfig config, TimeProvider time) : IDisposable
{
    public const string DefaultFrom = "-7d";

    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(20);

    // One at a time and on a thread of its own, so that replays leave the processors and threads to reports.
    private readonly SemaphoreSlim _oneAtATime = new(1);

    public IEnumerable<string> TriggersIn(string text) => TriggersIn(Load(text));

    /// <param name="fields">Gives the trigger, host, from and to of a form or a query.</param>
    /// <exception cref="RequestException">From or to is wrong.</exception>
    public async Task<(ReplayResult? Result, string? Error)> RunAsync(
        string text, Func<string, string?> fields, CancellationToken cancellation)
    {
        var now = time.GetUtcNow();
        if (Load(text) is not { } settings)
        {
            return (null, "the text has errors");
        }

        var (from, to) = QueryValues.Of(("from", Field("from") ?? DefaultFrom), ("to", Field("to"))).Span(now);
        if ((Field("trigger") ?? TriggersIn(settings).LastOrDefault()) is not { } trigger)
        {
            return (null, "no trigger has a condition on history");
        }

        if (!await _oneAtATime.WaitAsync(Timeout, cancellation))
        {
            return (null, "other replays are running; try again when they have ended");
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(Timeout);
        try
        {
            var request = new ReplayRequest(
                trigger, Field("host"), DateTimeOffset.FromUnixTimeSeconds(from),
                to < now.ToUnixTimeSeconds() ? DateTimeOffset.FromUnixTimeSeconds(to) : now);
            var running = OwnThread.Run(() => replay.RunAsync(settings, request, stop.Token), CancellationToken.None);
            return (await running.Unwrap(), null);
        }
        catch (ReplayException error)
        {
            return (null, error.Message);
        }
        finally
        {
            _oneAtATime.Release();
        }

        string? Field(string name) => fields(name)?.Trim().NullIfEmpty();
    }

    public void Dispose() => _oneAtATime.Dispose();

    private static IEnumerable<string> TriggersIn(TriggerSettings? settings) =>
        new HistoryTriggers(settings?.Triggers.Values ?? []).Triggers.Select(trigger => trigger.Name);

    private TriggerSettings? Load(string text) =>
        config.TryEdit(new ConfigText(null).Encode(text)).Config?.Get<TriggerSettings>();
}
