using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Site.Pages.Forms;

/// <param name="Hosts">As a list of hosts in the configuration takes it.</param>
internal sealed record HostChoice(string Hosts, string Label)
{
    private const int MaxNamed = 5;

    /// <summary>The first few by name, for a warning.</summary>
    public static string Listed(IEnumerable<MonitoredHost> hosts)
    {
        var names = hosts.Select(host => host.Name).Order(StringComparer.OrdinalIgnoreCase).ToList();
        return string.Join(", ", names.Take(MaxNamed)) + (names.Count > MaxNamed ? $" and {names.Count - MaxNamed} more" : "");
    }

    /// <summary>The host, each of its tags, and all hosts.</summary>
    public static IEnumerable<HostChoice> Around(MonitoredHost host) =>
    [
        new(HostSelector.TermFor(host.Name), $"Only {host.Name}"),
        .. host.Tags.Select(tag => new HostChoice($"tag:{HostSelector.TermFor(tag)}", $"Hosts tagged {tag}")),
        new("*", "All hosts"),
    ];
}
