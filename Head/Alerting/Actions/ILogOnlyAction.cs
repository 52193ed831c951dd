using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>An action that only keeps a record, and so reaches no person.</summary>
internal interface ILogOnlyAction : ITriggerAction;
