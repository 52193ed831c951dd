using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Site.Pages.Forms;

/// <param name="Hosts">As a list of hosts in the configuration takes it.</param>
internal sealed record HostChoice(string Hosts, string Label)
{
    /// <summary>The host, each of its tags, and all hosts.</summary>
    public static IEnumerable<HostChoice> Around(MonitoredHost host) =>
    [
        new(HostSelector.TermFor(host.Name), $"Only {host.Name}"),
        .. host.Tags.Select(tag => new HostChoice($"tag:{HostSelector.TermFor(tag)}", $"Hosts tagged {tag}")),
        new("*", "All hosts"),
    ];
}
