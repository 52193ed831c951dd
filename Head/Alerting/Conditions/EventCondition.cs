namespace Argus.Head.Alerting.Conditions;

/// <summary>Holds for warning and critical events, at the moment when each is first stored.</summary>
internal sealed class EventCondition : ICondition;
