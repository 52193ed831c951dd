using System.ComponentModel;
using System.Text.Json.Serialization;

namespace Argus.Head.Operations.Administration;

/// <param name="IsCertain">False if its conditions change in a way that could not be tried.</param>
internal sealed record AffectedAlert(
    long Id, string Host, string Trigger, string Key, string Info, string Reason,
    [property: JsonPropertyName("certain")][Description("False if only the next check can tell.")] bool IsCertain);

/// <summary>What a change of the configuration ends.</summary>
internal sealed record ConfigImpact(
    [Description("Those that are removed or turned off.")] IReadOnlyList<string> Triggers,
    int AlertCount,
    [Description("The first 1,000 of the open alerts that end.")] IReadOnlyList<AffectedAlert> Alerts)
{
    public const int MaxListed = 1000;

    public static ConfigImpact None { get; } = new([], 0, []);

    [JsonIgnore]
    public bool IsEmpty => Triggers.Count + AlertCount == 0;
}
