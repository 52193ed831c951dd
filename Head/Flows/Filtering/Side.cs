using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>The words before a subject that say which of its two fields is meant.</summary>
/// <param name="Word">Null if there are none.</param>
internal readonly record struct Side(FilterWord? Word, bool IsFirst, bool IsSecond, bool NeedsBoth = false)
{
    private bool IsInOrOut => Word?.Keyword is "in" or "out" or "ingress" or "egress";

    public static Side Read(FilterWords words)
    {
        var first = words.Next;
        if ((first.Keyword, words.Peek(2).Keyword) is ("src", "dst") or ("dst", "src") && words.Peek(1).Keyword is "and" or "or")
        {
            words.Take();
            var needsBoth = words.Take().Keyword == "and";
            words.Take();
            return new(first, true, true, needsBoth);
        }

        return words.Skip("src", "in", "ingress") ? new(first, true, false)
            : words.Skip("dst", "out", "egress") ? new(first, false, true)
            : new(words.Skip("either") ? first : null, true, true);
    }

    public void Check(FilterKeyword subject, FilterWord name)
    {
        if (Word is not { } word)
        {
            return;
        }

        // In nfdump "in bytes" is the same as "bytes", and "src vlan" is the VLAN that is stored.
        if (subject.Second is null && (word.Keyword, subject.Names[0]) is not (("in", "bytes" or "packets") or ("src", "vlan")))
        {
            throw word.Error($"{name.Shown} takes no {word.Shown} before it.");
        }

        if (subject.Second is not null && word.Keyword != "either" && IsInOrOut != subject.IsInAndOut)
        {
            throw word.Expected($"{(subject.IsInAndOut ? "'in' or 'out'" : "'src' or 'dst'")} before {name.Shown}");
        }
    }

    public FlowFilter Apply(FilterKeyword subject, Condition condition) => subject.Second switch
    {
        { } second when !IsFirst => condition(second),
        { } second when IsSecond && NeedsBoth => Filters.All([condition(subject.First), condition(second)]),
        { } second when IsSecond => Filters.Any([condition(subject.First), condition(second)]),
        _ => condition(subject.First),
    };
}
