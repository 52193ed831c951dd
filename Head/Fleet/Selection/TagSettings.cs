using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>The <c>tags</c> section: tags that the Head gives to hosts, beside those that they report.</summary>
internal sealed class TagSettings
{
    // Plain names are looked up, since a tag may list thousands and every report asks.
    private readonly ILookup<string, string> _byName;
    private readonly List<(string Tag, HostSelector Hosts)> _byPattern;

    private TagSettings(List<(string Tag, HostSelector Hosts)> rules)
    {
        Rules = rules;
        _byName = rules.SelectMany(rule => rule.Hosts.PlainNames, (rule, name) => (rule.Tag, Name: name))
            .ToLookup(each => each.Name, each => each.Tag, StringComparer.OrdinalIgnoreCase);
        _byPattern = [.. from rule in rules let rest = rule.Hosts.Patterns where rest is not null select (rule.Tag, rest)];
    }

    public IReadOnlyList<(string Tag, HostSelector Hosts)> Rules { get; }

    public static TagSettings Read(ConfigElement root)
    {
        List<(string, HostSelector)> rules = [];
        foreach (var element in root.Child("tags")?.Children("tag") ?? [])
        {
            var (name, listed) = (element.Required("name"), element.Required("hosts"));
            if (name is not null && !IsTag(name.Text))
            {
                name.Expected<string>($"one word of at most {ReportFormat.MaxHostNameLength} characters, without , * ? ! or \\");
            }

            var hosts = HostSelector.Read(listed);
            if (hosts is { HasTags: true })
            {
                listed!.Error("the <hosts> of a <tag> are names and globs, and cannot be chosen by another tag");
            }

            rules.Add((name?.Text ?? "", hosts ?? HostSelector.All));
        }

        return new(rules);
    }

    /// <summary>Follows the configuration in force.</summary>
    public static AssignedTags InForce(RunningConfig config) => host => config.Get<TagSettings>().Of(host);

    public IReadOnlyList<string> Of(HostIdentity host) =>
        Rules.Count == 0 ? [] : [.. Given(host).Distinct(StringComparer.OrdinalIgnoreCase)];

    private static IEnumerable<string> Covering(IEnumerable<(string Tag, HostSelector Hosts)> rules, HostIdentity host) =>
        rules.Where(rule => rule.Hosts.Covers(host)).Select(rule => rule.Tag);

    // A rule may want a renamed host by one name and leave it out by another, which no lookup shows.
    private IEnumerable<string> Given(HostIdentity host) =>
        host.FormerNames.Count > 0 ? Covering(Rules, host) : _byName[host.Name].Concat(Covering(_byPattern, host));

    private static bool IsTag(string text) => !text.IsLongerThan(ReportFormat.MaxHostNameLength)
        && !text.Any(each => char.IsWhiteSpace(each) || each is ',' or '*' or '?' or '!' or '\\');
}
