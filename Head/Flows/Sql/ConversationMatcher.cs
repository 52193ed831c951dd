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
            }

            var (request, reply) = part.Source == new End(open.Client, open.ClientPort)
                ? (part.Forward, part.Reverse)
                : (part.Reverse, part.Forward);
            open = open with
            {
                End = Math.Max(open.End, part.Stop),
                Request = Sum(open.Request, request),
                Reply = Sum(open.Reply, reply),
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

    public readonly record struct End(FlowAddress Address, ushort Port)
    {
        public (ushort, ulong, ulong) Order => (Port, Address.High, Address.Low);
    }

    public sealed record Part(
        byte Protocol, End Source, End Destination, FlowTotals Forward, FlowTotals Reverse, bool IsWanted, long Start, long Stop);
}
