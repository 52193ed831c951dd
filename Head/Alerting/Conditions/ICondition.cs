using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Any condition that a trigger can name, whether on reports, events, missing reports or stored series.</summary>
internal interface ICondition;

internal interface IReportCondition : ICondition, ITriggerCondition;

/// <summary>A condition that depends on the report's XML alone, so one result may serve all reports of a shape.</summary>
internal interface IQueryCondition : IReportCondition;
