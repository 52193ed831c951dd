using System.Xml.Linq;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Changes the tags that the Head gives: for many hosts at once, or all those of one host.</summary>
internal static class TagForms
{
    public static void Give(ConfigDraft draft, QueryValues fields)
    {
        var tags = TagsIn(fields.Needed("tags", "a tag"));
        fields.Needed("hosts", "the hosts that are to have it");
        foreach (var tag in tags)
        {
            Add(draft, tag, fields.Hosts() ?? HostSelector.All);
        }
    }

    public static void SetOn(ConfigDraft draft, HostIdentity host, QueryValues fields)
    {
        var (wanted, term) = (TagsIn(fields.Line("tags") ?? ""), HostSelector.TermFor(host.Name));
        var covering = draft.All("tags", "tag").Where(rule => HostsOf(rule).Covers(host)).ToList();
        foreach (var rule in covering.Where(each => !wanted.Contains(each.TextOf("name"), StringComparer.OrdinalIgnoreCase)))
        {
            var rest = TermsOf(rule).Where(each => !HostTerm.Of(each).Names(host)).ToList();
            var isByPattern = rest.Exists(IsWanted) ? new HostSelector([.. rest]).Covers(host) : !TermsOf(rule).Any(IsWanted);
            Write(draft, rule, isByPattern ? [.. rest, $"!{term}"] : rest.Exists(IsWanted) ? rest : []);
        }

        foreach (var tag in wanted.Where(tag => !covering.Exists(rule => Same(rule.TextOf("name"), tag))))
        {
            var excluding = Named(draft, tag).FirstOrDefault(rule => TermsOf(rule).Any(LeavesOut));
            if (excluding is not null)
            {
                Write(draft, excluding, [.. TermsOf(excluding).Where(each => !LeavesOut(each)).DefaultIfEmpty("*")]);
            }

            if (excluding is null || !HostsOf(excluding).Covers(host))
            {
                Add(draft, tag, new([term]));
            }
        }

        bool LeavesOut(string each) => !IsWanted(each) && HostTerm.Of(each[1..].TrimStart()).Names(host);
    }

    public static HostSelector HostsOf(XElement rule) => HostSelector.Parse(rule.TextOf("hosts") ?? "") ?? HostSelector.All;

    private static List<string> TagsIn(string text) =>
    [
        .. text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(word => HostTerm.Of(word).Glob)
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static bool IsWanted(string term) => !term.StartsWith('!');

    private static string[] TermsOf(XElement rule) => HostsOf(rule).Text.Split(", ");

    private static IEnumerable<XElement> Named(ConfigDraft draft, string tag) =>
        draft.All("tags", "tag").Where(rule => Same(rule.TextOf("name"), tag));

    // Lists with a ! are not joined, since it would leave out the other list's hosts too.
    private static void Add(ConfigDraft draft, string tag, HostSelector hosts)
    {
        var terms = hosts.Text.Split(", ");
        if (terms.All(IsWanted) && Named(draft, tag).FirstOrDefault(each => TermsOf(each).All(IsWanted)) is { } rule)
        {
            Write(draft, rule, [.. TermsOf(rule).Union(terms, StringComparer.OrdinalIgnoreCase)]);
            return;
        }

        draft.Append(
            draft.Section("tags"),
            new("tag", FormFields.Setting("name", tag, "tags"), FormFields.Setting("hosts", hosts.Text, "hosts")));
    }

    private static void Write(ConfigDraft draft, XElement rule, List<string> terms)
    {
        if (terms.Count == 0)
        {
            ConfigDraft.Remove(rule);
            return;
        }

        draft.Set(rule, "hosts", FormFields.Setting("hosts", string.Join(", ", terms), "hosts"));
    }
}
