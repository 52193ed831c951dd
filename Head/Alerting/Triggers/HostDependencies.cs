using System.Runtime.CompilerServices;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Triggers;

/// <param name="When">The triggers that mean the parent is down, besides those on its missing reports.</param>
internal sealed record Dependency(HostSelector Hosts, string Parent, IReadOnlyList<string> When);

/// <summary>Which hosts are reached through which.</summary>
internal sealed class HostDependencies(IReadOnlyList<Dependency> dependencies)
{
    // Cached, since an overdue host is the same object each second and thousands may be behind one router.
    private readonly ConditionalWeakTable<MonitoredHost, Dependency[]> _byHost = [];

    public IReadOnlyList<Dependency> All => dependencies;

    public static HostDependencies Read(ConfigElement? section, Func<IEnumerable<ConfigElement>, List<Trigger>> findTriggers)
    {
        List<(Dependency Dependency, ConfigElement Parent)> read = [];
        foreach (var definition in section?.Children("dependency") ?? [])
        {
            var when = findTriggers(definition.Children("when")).ConvertAll(trigger => trigger.Name);
            if ((HostSelector.Read(definition.Required("hosts")), definition.Required("parent")) is not ({ } hosts, { } parent))
            {
                continue;
            }

            if (parent.Text.AsSpan().ContainsAny('*', ',') || parent.Text.StartsWith("tag:", StringComparison.OrdinalIgnoreCase))
            {
                parent.Expected<string>("the name of one host");
            }
            else if (Same(hosts.Text, parent.Text))
            {
                parent.Error($"{parent.Text} cannot depend on itself");
            }
            else if (parent.Text.Any(c => char.IsWhiteSpace(c) || c is ';' or '|' or '?'))
            {
                parent.Warn(
                    $"<parent> is read as the exact name of one host, '{parent.Text}'; write a <dependency> for each parent");
            }

            read.Add((new(hosts, parent.Text, when), parent));
        }

        var result = new HostDependencies(read.ConvertAll(each => each.Dependency));
        result.RefuseCycles(read.ConvertAll(each => each.Parent));
        return result;
    }

    public IReadOnlyList<Dependency> Of(MonitoredHost host) =>
        dependencies.Count == 0 ? [] : _byHost.GetValue(host, asked => [.. Of(asked.Identity with { Tags = [.. asked.Tags] })]);

    /// <summary>Tags can form a cycle that the file does not show, and its hosts must not inhibit each other.</summary>
    public bool LeadsTo(MonitoredHost from, MonitoredHost to, Func<string, MonitoredHost?> find) =>
        Path(from.Name, to.Name, name => find(name) is { } host
            ? Of(host).Select(each => each with { Parent = find(each.Parent)?.Name ?? each.Parent })
            : []) is not null;

    private static bool Same(string host, string other) => host.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static List<string>? Path(string start, string end, Func<string, IEnumerable<Dependency>> parentsOf)
    {
        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase);
        return From(start);

        List<string>? From(string host) => parentsOf(host)
            .Select(each => each.Parent switch
            {
                var parent when Same(parent, end) => [parent],
                var parent when seen.Add(parent) => From(parent),
                _ => null,
            })
            .FirstOrDefault(rest => rest is not null) is { } found ? [host, .. found] : null;
    }

    // A glob may cover its own parent, as branch-* does branch-router.
    private IEnumerable<Dependency> Of(HostIdentity host) =>
        dependencies.Where(each => !host.AnswersTo(each.Parent) && each.Hosts.Covers(host));

    private void RefuseCycles(List<ConfigElement> parents)
    {
        // Which tags a host has is not known yet, so a dependency that leaves some out may not apply.
        var parentsOf = parents.Select(parent => parent.Text).Distinct(StringComparer.OrdinalIgnoreCase).ToDictionary(
            name => name,
            name => Of(HostIdentity.Named(name))
                .Where(each => !each.Hosts.Text.Contains("!tag:", StringComparison.OrdinalIgnoreCase)).ToList(),
            StringComparer.OrdinalIgnoreCase);
        foreach (var parent in parents)
        {
            if (Path(parent.Text, parent.Text, name => parentsOf[name]) is { } cycle)
            {
                parent.Error($"the dependencies form a cycle: {string.Join(" depends on ", cycle)}");
                return;
            }
        }
    }
}
