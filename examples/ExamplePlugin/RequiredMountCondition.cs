using System.Xml.Linq;
using System.Xml.XPath;
using Argus.Head.Triggers;

namespace Example;

/// <summary>Holds for each listed mount point that a report with file systems lacks.</summary>
public sealed class RequiredMountCondition : ITriggerCondition
{
    private readonly string[] _required;

    public RequiredMountCondition(XElement parameters)
    {
        _required = [.. parameters.Elements("mount").Select(mount => mount.Value.Trim())];
        if (_required.Length == 0)
        {
            throw new ArgumentException("list at least one <mount>");
        }
    }

    public IEnumerable<ConditionMatch> Check(ConditionContext context)
    {
        var mounted = context.Report.Select("//filesystem/@mount").Cast<XPathNavigator>().Select(mount => mount.Value).ToList();
        return mounted.Count == 0
            ? []
            : _required.Except(mounted).Select(mount => new ConditionMatch($"{mount} is not mounted") { Key = mount });
    }
}
