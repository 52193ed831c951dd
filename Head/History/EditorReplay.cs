using Argus.Head.Configuration;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.History;

/// <summary>Replays a trigger of a text that is not saved yet, for as long as a person will wait for a page.</summary>
internal sealed class EditorReplay(TriggerReplay replay, RunningConfig config, TimeProvider time)
{
    public const string DefaultFrom = "-7d";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    public IEnumerable<string> TriggersIn(string text) => TriggersIn(Load(text));

    /// <param name="fields">Gives the trigger, host and from of a form or a query.</param>
    public (ReplayResult? Result, string? Error) Run(string text, Func<string, string?> fields, CancellationToken cancellation)
    {
        var now = time.GetUtcNow();
        if (Load(text) is not { } settings)
        {
            return (null, "the text has errors");
        }

        if (!Instants.TryParseRelative(Field("from") ?? DefaultFrom, now, out var from))
        {
            return (null, "From must be Unix seconds, ISO 8601 or an offset such as -7d");
        }

        if ((Field("trigger") ?? TriggersIn(settings).LastOrDefault()) is not { } trigger)
        {
            return (null, "no trigger has a condition on history");
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        stop.CancelAfter(Patience);
        try
        {
            return (replay.Run(settings, new(trigger, Field("host"), from, now), stop.Token), null);
        }
        catch (ReplayException error)
        {
            return (null, error.Message);
        }

        string? Field(string name) => fields(name)?.Trim() is { Length: > 0 } value ? value : null;
    }

    private static IEnumerable<string> TriggersIn(TriggerSettings? settings) =>
        new HistoryTriggers(settings?.Triggers.Values ?? []).Triggers.Select(trigger => trigger.Name);

    private TriggerSettings? Load(string text) => config.TryEdit(new ConfigText(null).Encode(text)).Config?.Get<TriggerSettings>();
}
