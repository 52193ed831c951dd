namespace Argus.Head.Alerting.Conditions;

internal sealed class NamedCondition(string name, ICondition condition, string? source = null)
{
    public string Name => name;

    public ICondition Condition => condition;

    /// <summary>The settings that it was made from, by which conditions of two loads can be compared.</summary>
    public string? Source => source;
}
