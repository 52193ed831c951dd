using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Fleet.Selection;

/// <summary>The <c>tags</c> section: tags that the Head gives to hosts, beside those that they report.</summary>
internal sealed class TagSettings
{
    private readonly HostRules _lists;

    private TagSettings(List<(string Tag, HostSelector Hosts)> rules) =>
        (Rules, _lists) = (rules, new(rules.ConvertAll(rule => rule.Hosts)));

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

    public IReadOnlyList<string> Of(HostIdentity host) => Rules.Count == 0
        ? []
        : [.. _lists.Covering(host).Select(index => Rules[index].Tag).Distinct(StringComparer.OrdinalIgnoreCase)];

    private static bool IsTag(string text) => !text.IsLongerThan(ReportFormat.MaxHostNameLength)
        && !text.Any(each => char.IsWhiteSpace(each) || each is ',' or '*' or '?' or '!' or '\\');
}
