using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Platform.Configuration;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.History;

internal static class HistoryConditions
{
    // A condition that was read with errors is never asked, since the whole configuration is refused.
    public static IReadOnlyDictionary<string, Func<ConfigElement, ITriggerCondition?>> Readers { get; } =
        new Dictionary<string, Func<ConfigElement, ITriggerCondition?>>
        {
            [nameof(WindowCondition)] = From(parameters => new WindowCondition(parameters)),
            [nameof(ForecastCondition)] = From(parameters => new ForecastCondition(parameters)),
            [nameof(AnomalyCondition)] = From(parameters => new AnomalyCondition(parameters)),
            [nameof(QuotaCondition)] = From(parameters => new QuotaCondition(parameters)),
        };

    private static Func<ConfigElement, ITriggerCondition?> From(Func<ConfigElement, HistoryCondition> read) =>
        definition => definition.Required("parameters") is { } parameters ? read(parameters) : null;
}
