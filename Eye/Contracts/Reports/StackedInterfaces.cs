namespace Argus.Eye.Contracts.Reports;

/// <summary>
/// Bonds, VLANs, bridges and tunnels, whose bytes other interfaces carry too. A host's traffic leaves them out. The Head
/// knows them by their usual names, unless <c>arg:stacked</c> says otherwise.
/// </summary>
internal static partial class StackedInterfaces
{
    private static readonly XName Attribute = ReportNames.Arg + ReportNames.Stacked;

    public static bool HasUsualName(ReadOnlySpan<char> name) => UsualName().IsMatch(name);

    /// <summary>Marks an interface's byte counter, where its name would mislead.</summary>
    public static XElement Mark(XElement counter, string name, bool? isStacked)
    {
        counter.SetAttributeValue(Attribute, isStacked == HasUsualName(name) ? null : isStacked);
        return counter;
    }

    [GeneratedRegex(@"^(lo\d*$|(bond|team|lagg|br|bridge|vmbr|virbr|lxcbr|lxdbr|docker|podman|cni|vlan|vxlan|macvlan|ifb"
        + @"|tun|tap|wg|gre|sit|tunl|tailscale|ovpns|ovpnc)\d|br-|veth|ovs-)|\.\d+$")]
    private static partial Regex UsualName();
}
