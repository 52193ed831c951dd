using System.ComponentModel;
using System.Text.Json.Serialization;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

internal enum ConversationState
{
    Any,
    Unanswered,
}

/// <summary>Counters are corrected for sampling.</summary>
internal sealed record ConversationJson(
    [Description("ISO 8601 in UTC, to the millisecond.")] string Start,
    string End,
    int Proto,
    [Description("The end that sent first.")] string? Client,
    int ClientPort,
    string? Server,
    int ServerPort,
    ulong RequestBytes,
    ulong RequestPackets,
    ulong RequestFlows,
    ulong ReplyBytes,
    ulong ReplyPackets,
    ulong ReplyFlows,
    [Description("The filter that picks both directions.")] string Filter,
    string? App,
    [property: JsonPropertyName("server_name")] string? ServerName);

internal sealed record ConversationsJson(
    long Total,
    [Description("If there were too many records to match, only those from this time on were.")] DateTimeOffset? MatchedSince,
    IReadOnlyList<ConversationJson> Rows,
    FlowCoverageJson Coverage) : IPagedFlowTable
{
    public IEnumerable<IEnumerable<object?>> Lines() => IFlowTable.LinesOf(Rows);
}

/// <summary>Reads requests together with their replies, a page at a time.</summary>
internal sealed class Conversations(FlowReader reader)
{
    public const int UsualWindow = 30;

    /// <param name="parameters">Has window and state.</param>
    public async Task<ConversationsJson> ReadAsync(
        FlowRequest request, QueryValues parameters, int offset, int limit, CancellationToken cancellation)
    {
        var window = parameters.Text("window") switch
        {
            null => UsualWindow,
            var text when Durations.TryParse(text, out var asked) && asked.TotalDays <= 1 => (int)asked.TotalSeconds,
            var text => throw RequestException.Invalid("window", text, "a duration of up to a day, such as 30s or 5m"),
        };
        var query = new ConversationsQuery(request.Scope, window, offset, limit)
        {
            IsUnansweredOnly = parameters.Choice<ConversationState>("state") == ConversationState.Unanswered,
        };
        var answer = await reader.AskAsync(session => session.ConversationsAsync(query), new([], 0, null, default), cancellation);
        return new(
            answer.Total,
            answer.MatchedSince is { } since ? DateTimeOffset.FromUnixTimeMilliseconds(since) : null,
            [.. answer.Conversations.Select(RowOf)],
            reader.CoverageOf(request, answer.Coverage));
    }

    private static ConversationJson RowOf(Conversation conversation)
    {
        var (protocol, client, clientPort, server, serverPort, start, end, request, reply) = conversation;
        var ports = Ports.ArePartOf(protocol) ? $" and port {clientPort} and port {serverPort}" : "";
        return new(
            FlowRecordJson.Time(start), FlowRecordJson.Time(end), protocol,
            FlowRecordJson.Known(client), clientPort, FlowRecordJson.Known(server), serverPort,
            request.Bytes, request.Packets, request.Flows, reply.Bytes, reply.Packets, reply.Flows,
            $"{FilterText.Of(new(FlowField.Protocol), (ulong)protocol)} and host {client} and host {server}{ports}",
            conversation.Application, conversation.ServerName);
    }
}
