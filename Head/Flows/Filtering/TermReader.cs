using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Filtering;

/// <summary>Reads the terms of one filter, such as <c>tcp dst port in [80 443]</c>.</summary>
internal sealed class TermReader(FilterWords words)
{
    /// <summary>Keeps the SQL within what both stores take.</summary>
    public const int MaxValues = 500;

    private static readonly string[] OnlyInNfdump =
    [
        "bgpnext", "bpp", "bps", "engine-id", "engine-type", "flows", "ident", "mac", "mask",
        "mpls", "nport", "payload", "pblock", "pps", "prev", "sysid", "xevent", "xport",
    ];

    private int _values;

    // As in tcpdump, a value alone takes the keywords of the term before it: "port 80 or 443".
    private Func<FlowFilter>? _again;

    public FlowFilter Read(bool isNegated)
    {
        if (IsValue(words.Next))
        {
            return _again is null ? Values(Side.Read(words), FilterKeyword.Host) : _again();
        }

        _again = null;
        if (words.Next.Keyword is "asa" or "nat" && words.Peek(1).Keyword == "event")
        {
            words.Take();
        }

        var first = words.Next;
        if (words.Skip("flags"))
        {
            Count(first);
            return FlagsTerm.Read(words, isNegated);
        }

        if (Alone() is not { } alone)
        {
            return (_again = Keywords())();
        }

        Count(words.Take());
        if (!BeginsKeyword(words.Next))
        {
            return alone;
        }

        var rest = Keywords();
        return (_again = () => Filters.All([alone, rest()]))();
    }

    private static bool IsValue(FilterWord word) =>
        word.Keyword is [>= '0' and <= '9', ..] || word.Keyword.Contains(':') || NumberNames.Port(word.Keyword) is not null;

    private static bool BeginsKeyword(FilterWord word) =>
        word.Keyword is "src" or "dst" or "host" or "net" or "port" or "portrange" or "proto" or "icmp-type" or "icmp-code";

    /// <summary>What the next word means if it needs no value.</summary>
    private FlowFilter? Alone() => words.Next.Keyword switch
    {
        "any" => FlowFilter.Everything,
        "denied" => Filters.Is(FlowField.Event, (ulong)FirewallEvent.Denied),
        "ipv4" or "inet" => AddressSyntax.V4,
        "ipv6" or "inet6" or "ip6" => AddressSyntax.V6,
        "ip" when words.Peek(1) is var after
            && (after.Kind == WordKind.End || after.Keyword is "and" or "&&" or "or" or "||" or ")" || BeginsKeyword(after)) =>
                AddressSyntax.V4,
        var name => NumberNames.Protocol(name) is { } protocol ? Filters.Is(FlowField.Protocol, protocol) : null,
    };

    /// <returns>What reads the values that follow them.</returns>
    private Func<FlowFilter> Keywords()
    {
        var side = Side.Read(words);
        var name = words.Next;
        var keyword = side.Word is not null && IsValue(name)
            ? FilterKeyword.Host
            : FilterKeyword.Named(words.Take().Keyword) ?? throw Unknown(name, side);
        side.Check(keyword, name);
        if (keyword.MayPrecedeIp)
        {
            words.Skip("ip");
        }

        return () => Values(side, keyword);
    }

    private static FilterException Unknown(FilterWord word, Side side) => OnlyInNfdump.Contains(word.Keyword)
        ? word.Error($"Flows cannot be filtered by nfdump's {word.Shown}.")
        : word.Expected(side.Word switch
        {
            null when word.Keyword.StartsWith("label", StringComparison.Ordinal) => "a label's name, as in label.team",
            null => "a term such as host, net, port, proto, as, if, app, server_name or bytes",
            { Keyword: "src" or "dst" or "either" } before => $"ip, net, port, as, country or an address after {before.Shown}",
            { } before => $"if or acl after {before.Shown}",
        });

    private FlowFilter Values(Side side, FilterKeyword keyword)
    {
        var first = words.Next;
        if ((keyword.Values as NumberSyntax)?.ReadComparison(words) is { } comparison)
        {
            Count(first);
            return side.Apply(keyword, comparison);
        }

        var isOpposite = !words.Skip("=", "==", "eq") && words.Skip("!=", "ne");
        var filter = side.Apply(keyword, words.Skip("in") || words.Next.Keyword == "[" ? List(keyword) : One(keyword));
        return isOpposite ? new FlowFilter.Not(filter) : filter;
    }

    private Condition List(FilterKeyword keyword)
    {
        var opening = words.Take();
        if (opening.Keyword != "[")
        {
            throw opening.Expected("a list in [ and ]");
        }

        List<Condition> items = [];
        do
        {
            items.Add(words.Next.Kind == WordKind.End ? throw opening.Error("This '[' is never closed.") : One(keyword));
            words.Skip(",");
        }
        while (!words.Skip("]"));

        return field => Filters.Any([.. items.Select(item => item(field))]);
    }

    private Condition One(FilterKeyword keyword)
    {
        Count(words.Next);
        return keyword.Values.Read(words);
    }

    private void Count(FilterWord value)
    {
        if (++_values > MaxValues)
        {
            throw value.Error($"A filter may have at most {MaxValues} values.");
        }
    }
}
