using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>The hosts that were asked for, among those that the caller may see.</summary>
/// <param name="Selector">Null for all.</param>
internal sealed record HostSelection(HostSelector? Selector, HostFilter Visible = default)
{
    public static HostSelection Read(QueryValues query, HostFilter visible) => new(
        query.Text("hosts") is { } text && !string.IsNullOrWhiteSpace(text)
            ? HostSelector.Parse(text) ?? throw RequestException.Invalid("hosts", text, HostSelector.Syntax)
            : null,
        visible);

    public IEnumerable<MonitoredHost> Among(HostRegistry hosts) =>
        hosts.VisibleTo(Visible).Where(host => Selector?.Covers(host) ?? true);
}
