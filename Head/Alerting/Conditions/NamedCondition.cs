using System.Xml;

namespace Argus.Head.Alerting.Conditions;

internal sealed record NamedCondition(string Name, ICondition Condition);
