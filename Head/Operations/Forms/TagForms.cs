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
        var covering = draft.All("tags", "tag").Where(rule => HostsOf(rule).Covers(host)).ToList();
        var wanted = Wanted([.. covering.Select(rule => rule.TextOf("name") ?? "")], fields);
        var term = HostSelector.TermFor(host.Name);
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

    public static List<string> TagsIn(string text) =>
    [
        .. text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries).Select(word => HostTerm.Of(word).Glob)
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    // Only what was changed in the form counts, so that what somebody else has saved since it was opened stays.
    private static List<string> Wanted(List<string> present, QueryValues fields)
    {
        var (typed, anyCase) = (TagsIn(fields.Line("tags") ?? ""), StringComparer.OrdinalIgnoreCase);
        var shown = fields.Has("shown") ? TagsIn(fields.Line("shown") ?? "") : present;
        return [.. present.Except(shown.Except(typed, anyCase), anyCase).Union(typed.Except(shown, anyCase), anyCase)];
    }

    private static bool Same(string? one, string other) => other.Equals(one, StringComparison.OrdinalIgnoreCase);

    private static bool IsWanted(string term) => !term.StartsWith('!');

    private static IReadOnlyList<string> TermsOf(XElement rule) => HostsOf(rule).Written;

    private static IEnumerable<XElement> Named(ConfigDraft draft, string tag) =>
        draft.All("tags", "tag").Where(rule => Same(rule.TextOf("name"), tag));

    // A list with only ! is for all other hosts, which it must say before it gets or loses a term.
    private static List<string> InFull(IReadOnlyList<string> terms) =>
        [.. terms.Where(IsWanted).DefaultIfEmpty("*"), .. terms.Where(term => !IsWanted(term))];

    private static void LeaveOut(ConfigDraft draft, XElement rule, List<string> leftOut)
    {
        var others = new HostSelector([.. leftOut]);
        var rest = InFull(TermsOf(rule)).FindAll(term =>
            !IsWanted(term) || HostTerm.Of(term).Literal is not { } name || others.Covers(HostIdentity.Named(name)));
        Write(draft, rule, rest.Exists(IsWanted) ? [.. rest.Union(leftOut, StringComparer.OrdinalIgnoreCase)] : []);
    }

    private static void Add(ConfigDraft draft, string tag, HostSelector hosts)
    {
        var terms = InFull(hosts.Written);
        if (terms.FindAll(term => !IsWanted(term)) is [_, ..] leftOut)
        {
            Named(draft, tag).ToList().ForEach(each => LeaveOut(draft, each, leftOut));
        }

        // A list with a further ! is not joined, since that would leave out the new hosts too.
        if (Named(draft, tag).FirstOrDefault(each => TermsOf(each).All(term => IsWanted(term) || terms.Contains(term)))
            is { } rule)
        {
            Write(draft, rule, InFull([.. InFull(TermsOf(rule)).Union(terms, StringComparer.OrdinalIgnoreCase)]));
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
