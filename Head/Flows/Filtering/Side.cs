using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>The words before a keyword that say which of its two fields is meant.</summary>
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

        return first switch
        {
            _ when words.Skip("src", "in", "ingress") => new(first, true, false),
            _ when words.Skip("dst", "out", "egress") => new(first, false, true),
            _ => new(words.Skip("either") ? first : null, true, true),
        };
    }

    public void Check(FilterKeyword keyword, FilterWord name)
    {
        if (Word is not { } word)
        {
            return;
        }

        // In nfdump "in bytes" is the same as "bytes", and "src vlan" is the VLAN that is stored.
        if (keyword.Second is null && (word.Keyword, keyword.Names[0]) is not (("in", "bytes" or "packets") or ("src", "vlan")))
        {
            throw word.Error($"{name.Shown} takes no {word.Shown} before it.");
        }

        if (keyword.Second is not null && word.Keyword != "either" && IsInOrOut != keyword.IsInAndOut)
        {
            throw word.Expected($"{(keyword.IsInAndOut ? "'in' or 'out'" : "'src' or 'dst'")} before {name.Shown}");
        }
    }

    public FlowFilter Apply(FilterKeyword keyword, Condition condition) => keyword.Second switch
    {
        { } second when !IsFirst => condition(second),
        { } second when IsSecond && NeedsBoth => Filters.All([condition(keyword.First), condition(second)]),
        { } second when IsSecond => Filters.Any([condition(keyword.First), condition(second)]),
        _ => condition(keyword.First),
    };
}
