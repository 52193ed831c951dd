using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <summary>A condition that depends on the report's tree alone, so one answer may do for all reports of a shape.</summary>
internal interface IQueryCondition : ITriggerCondition;
