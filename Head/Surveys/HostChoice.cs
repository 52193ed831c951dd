using Argus.Head.Access;
using Argus.Head.Hosts;
using Argus.Head.Triggers;
using Argus.Head.Web;

namespace Argus.Head.Surveys;

/// <summary>The hosts that were asked for, among those that the caller may see.</summary>
/// <param name="Selector">Null for all.</param>
internal sealed record HostChoice(HostSelector? Selector, HostFilter Visible = default)
{
    public static QueryParameter Parameter => QueryParameter.Text("hosts", $"Which hosts; by default all. It takes {HostSelector.Syntax}.");

    public static HostChoice Read(HttpRequest request) => new(
        request.Query.Text("hosts") is { } text && !string.IsNullOrWhiteSpace(text)
            ? HostSelector.Parse(text) ?? throw RequestException.Invalid("hosts", text, HostSelector.Syntax)
            : null,
        Caller.Of(request.HttpContext).Hosts);

    public IEnumerable<MonitoredHost> Among(HostRegistry hosts) => Visible.Of(hosts).Where(host => Selector?.Covers(host) ?? true);
}
