namespace Argus.Head.Alerting.Evaluation;

/// <summary>What an alert follows. Findings of one kind leave the alerts of the others alone. The numbers are stored.</summary>
internal enum AlertKind
{
    Report = 0,
    History = 1,

    /// <summary>A source that has stopped reporting.</summary>
    Missing = 2,

    Event = 3,
}
