using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Model;

/// <summary>Conversations with a record in scope, the latest first. The other direction need not pass the filter.</summary>
/// <param name="WindowSeconds">A record joins a conversation if it starts within this of the end so far.</param>
internal sealed record ConversationsQuery(FlowScope Scope, int WindowSeconds, int Offset, int Limit)
{
    public bool IsUnansweredOnly { get; init; }
}

/// <summary>Both directions between two ends. The client sent first. Ports are 0 in a protocol that has none.</summary>
/// <param name="Start">Unix milliseconds, as is <paramref name="End"/>.</param>
internal sealed record Conversation(
    byte Protocol, FlowAddress Client, ushort ClientPort, FlowAddress Server, ushort ServerPort, long Start, long End,
    FlowTotals Request, FlowTotals Reply)
{
    public string? Application { get; init; }

    public string? ServerName { get; init; }

    public bool IsAnswered => Reply.Flows > 0;
}

/// <param name="Total">How many there are on all pages.</param>
/// <param name="MatchedSince">Null unless there were too many records; then only those since this time were matched.</param>
internal sealed record ConversationsAnswer(
    IReadOnlyList<Conversation> Conversations, long Total, long? MatchedSince, FlowCoverage Coverage);
