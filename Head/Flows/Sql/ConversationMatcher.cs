using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

/// <summary>Joins the records between two ends while each starts within a window after those before it.</summary>
internal static class ConversationMatcher
{
    /// <returns>The conversations that have a wanted part, the latest first.</returns>
    public static IEnumerable<Conversation> Match(IEnumerable<Part> parts, long window) => parts
        .GroupBy(part => part.Source.Order.CompareTo(part.Destination.Order) < 0
            ? (part.Protocol, part.Source, part.Destination)
            : (part.Protocol, part.Destination, part.Source))
        .SelectMany(between => Split(between, window))
        .OrderByDescending(each => (each.End, each.Start, each.Protocol,
            new End(each.Client, each.ClientPort).Order, new End(each.Server, each.ServerPort).Order));

    private static IEnumerable<Conversation> Split(IEnumerable<Part> parts, long window)
    {
        Conversation? open = null;
        var isWanted = false;
        Dictionary<string, (FlowTotals Request, FlowTotals Reply)> byCollector = [];

        // Many exporters give both directions one start. The client is then the source of a biflow, or else the higher port.
        foreach (var part in parts.OrderBy(part => part.Start).ThenByDescending(part => (part.Reverse.Flows, part.Source.Order)))
        {
            if (open is null || part.Start - (Int128)open.End > window)
            {
                if (isWanted)
                {
                    yield return open!;
                }

                open = new(part.Protocol, part.Source.Address, part.Source.Port, part.Destination.Address, part.Destination.Port,
                    part.Start, part.Stop, default, default);
                isWanted = false;
                byCollector.Clear();
            }

            var (request, reply) = part.Source == new End(open.Client, open.ClientPort)
                ? (part.Forward, part.Reverse)
                : (part.Reverse, part.Forward);

            // Two Eyes that meter the two ends see the same packets, so each direction is what the collector with the most has.
            var seen = byCollector.GetValueOrDefault(part.Collector);
            byCollector[part.Collector] = seen = (Sum(seen.Request, request), Sum(seen.Reply, reply));
            open = open with
            {
                End = Math.Max(open.End, part.Stop),
                Request = Larger(open.Request, seen.Request),
                Reply = Larger(open.Reply, seen.Reply),
                Application = open.Application ?? part.Application,
                ServerName = open.ServerName ?? part.ServerName,
            };
            isWanted |= part.IsWanted;
        }

        if (isWanted)
        {
            yield return open!;
        }
    }

    private static FlowTotals Sum(FlowTotals one, FlowTotals other) =>
        new(one.Bytes + other.Bytes, one.Packets + other.Packets, one.Flows + other.Flows);

    private static FlowTotals Larger(FlowTotals one, FlowTotals other) =>
        (one.Bytes, one.Packets, one.Flows).CompareTo((other.Bytes, other.Packets, other.Flows)) >= 0 ? one : other;

    public readonly record struct End(FlowAddress Address, ushort Port)
    {
        public (ushort, ulong, ulong) Order => (Port, Address.High, Address.Low);
    }

    public sealed record Part(
        byte Protocol, End Source, End Destination, FlowTotals Forward, FlowTotals Reverse, bool IsWanted, long Start, long Stop,
        string Collector, string? Application, string? ServerName);
}
