using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Model;

/// <summary>
/// Conversations of which a record is in scope, the latest first. The other direction need not pass the filter.
/// </summary>
/// <param name="WindowSeconds">
/// A record joins a conversation if it starts no later than this after the conversation's end so far.
/// </param>
internal sealed record ConversationsQuery(FlowScope Scope, int WindowSeconds, int Offset, int Limit)
{
    public bool IsUnansweredOnly { get; init; }
}

/// <summary>
/// Both directions between two ends. The client is the end that sent first. Ports are 0 in a protocol that has none.
/// </summary>
/// <param name="Start">Unix milliseconds, as is <paramref name="End"/>.</param>
internal sealed record Conversation(
    byte Protocol, FlowAddress Client, ushort ClientPort, FlowAddress Server, ushort ServerPort, long Start, long End,
    FlowTotals Request, FlowTotals Reply)
{
    public bool IsAnswered => Reply.Flows > 0;
}

/// <param name="Total">How many there are on all pages.</param>
/// <param name="MatchedSince">
/// If there were too many records to match, only those that ended from this time on were; otherwise null.
/// </param>
internal sealed record ConversationsAnswer(
    IReadOnlyList<Conversation> Conversations, long Total, long? MatchedSince, FlowCoverage Coverage);
