using System.Xml.XPath;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Conditions;

/// <summary>Any condition that a trigger can name, whether on reports, events, missing reports or stored series.</summary>
internal interface ICondition;

internal interface IReportCondition : ICondition, ITriggerCondition;

/// <summary>A condition that depends on the report's XML alone, so one result may serve all reports of a shape.</summary>
internal interface IQueryCondition : IReportCondition
{
    /// <summary>Two conditions with the same query find the same, whatever configuration they are from.</summary>
    string Query { get; }

    /// <summary>Runs the query with its comparisons traced. False if it finds something, or has none.</summary>
    bool IsEmptyTraced(XPathNavigator report) => false;
}
