using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Model;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Api;

/// <summary>What the explorer's routes read from a query, for the OpenAPI document.</summary>
internal static class FlowParameters
{
    public static QueryParameter[] OfScope =>
    [
        .. QueryParameter.Span, QueryParameter.Text("filter", "Which flows count, such as: src net 10.0.0.0/8 and dst port 443."),
    ];

    public static QueryParameter[] OfRanking =>
    [
        .. OfGroups,
        QueryParameter.Choice<FlowOrder>("order", "Whether the highest, as by default, or the lowest comes first."),
        QueryParameter.Integer("limit", "The most rows; by default 10, or 1000 with threshold or percent.", 1, Cutoff.MostRows),
        QueryParameter.Text("threshold", "Keeps rows of at least this value, or from the bottom at most: 500, 20k, 100MiB."),
        QueryParameter.Text("percent", "Likewise, as a percentage of the total."),
    ];

    public static QueryParameter[] OfConversations =>
    [
        .. OfScope,
        QueryParameter.Text(
            "window", $"How long after a conversation's end a record still joins it; by default {Conversations.UsualWindow}s."),
        QueryParameter.Choice<ConversationState>(
            "state", "Whether all conversations are wanted, as by default, or those without a reply."),
    ];

    public static QueryParameter Counters => QueryParameter.Choice<RecordCounters>(
        "counters", "Whether bytes and packets are as exported, as by default, or corrected totals of both directions.");

    public static QueryParameter[] OfTimeline =>
    [
        .. OfGroups, QueryParameter.Choice<FlowView>(
            "view", "The view whose graph this is. It gives the default keys, and denied counts only denied flows."),
    ];

    private static QueryParameter[] OfGroups =>
    [
        .. OfScope,
        QueryParameter.Text("by", $"The keys, with commas between them: {KeyColumn.Syntax}."),
        QueryParameter.Choice<FlowValue>("value", "What is ranked. Sources and destinations count distinct addresses."),
    ];
}
