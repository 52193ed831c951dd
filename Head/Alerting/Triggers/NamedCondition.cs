using System.Xml;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

internal sealed record NamedCondition(string Name, ICondition Condition);
