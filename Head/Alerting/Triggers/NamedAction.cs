using System.Xml;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Triggers;

/// <param name="Timeout">How long one delivery may take.</param>
internal sealed record NamedAction(string Name, ITriggerAction Action, TimeSpan Timeout);
