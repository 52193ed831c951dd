using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Operations.Administration;

internal enum SeriesState
{
    Any,
    Stopped,
}

/// <summary>The series that a removal by pattern is about.</summary>
/// <param name="Where">The hosts as they were asked for.</param>
internal sealed record SeriesChoice(string Pattern, SeriesState State, string Where, IReadOnlyList<MonitoredHost> Hosts)
{
    /// <param name="named">The one host that the request names, if it names one.</param>
    public static SeriesChoice Read(QueryValues query, HostRegistry hosts, MonitoredHost? named = null)
    {
        var (pattern, state) = (query.RequiredText("pattern"), query.Choice<SeriesState>("state") ?? SeriesState.Any);
        return (named, HostSelection.Read(query, visible: default)) switch
        {
            ({ } host, { Selector: null }) => new(pattern, state, host.Name, [host]),
            (null, { Selector: { } selector } selection) =>
                new(pattern, state, selector.Text, [.. selection.Among(hosts).OrderBy(host => host.Name, NaturalOrder.Instance)]),

            // Elsewhere no hosts means all, which is too easy a way to lose a fleet's history.
            (null, _) => throw RequestException.Invalid("Name the hosts, or write * for all.").At("hosts"),
            _ => throw RequestException.Invalid("Give host or hosts, but not both.").At("hosts"),
        };
    }
}
