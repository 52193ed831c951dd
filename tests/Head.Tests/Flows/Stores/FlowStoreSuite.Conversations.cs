using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public abstract partial class FlowStoreSuite
{
    [Fact]
    public async Task Requests_are_matched_with_replies_within_the_window()
    {
        var biflow = Flow("2001:db8::1", 80, "2001:db8::2", 50_000, 300, 301);
        var (ping, pong) = (Flow("10.0.0.1", 0, "10.0.0.3", 2048, 400, 400), Flow("10.0.0.3", 0, "10.0.0.1", 0, 401, 401));
        await AddAsync(
        [
            Flow("10.0.0.2", 443, "10.0.0.1", 40_000, 0, 10, bytes: 9000), Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 0, 10),
            Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 15, 20),
            Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 26, 30),
            Flow("10.0.0.1", 40_001, "10.0.0.2", 22, 100, 100), Flow("10.0.0.2", 40_001, "10.0.0.1", 22, 101, 101),
            biflow with { Record = biflow.Record with { ReverseBytes = 7, ReversePackets = 1, Sampling = 10 } },
            ping with { Record = ping.Record with { Protocol = 1 } }, pong with { Record = pong.Record with { Protocol = 1 } },
        ]);
        async Task<IEnumerable<string>> AskAsync(ConversationsQuery query) =>
            (await Store.ConversationsAsync(query, Cancellation)).Conversations.Select(each =>
            $"{each.Client} {each.ClientPort} > {each.Server} {each.ServerPort}, "
            + $"{(each.Start - Start) / 1000}-{(each.End - Start) / 1000}: {each.Request.Bytes} "
            + $"{(each.IsAnswered ? each.Reply.Bytes : "none")}");
        string[] all =
        [
            "10.0.0.1 0 > 10.0.0.3 0, 400-401: 100 100",
            "2001:db8::1 80 > 2001:db8::2 50000, 300-301: 1000 70",
            "10.0.0.2 40001 > 10.0.0.1 22, 101-101: 100 none",
            "10.0.0.1 40001 > 10.0.0.2 22, 100-100: 100 none",
            "10.0.0.1 40000 > 10.0.0.2 443, 26-30: 100 none",
            "10.0.0.1 40000 > 10.0.0.2 443, 0-20: 200 9000",
        ];

        Assert.Equal(all, await AskAsync(new(Everything, 5, 0, 10)));
        Assert.Equal(all[2..4], await AskAsync(new(Everything, 5, 2, 2)));
        Assert.Equal(all[2..5], await AskAsync(new(Everything, 5, 0, 10) { IsUnansweredOnly = true }));
        Assert.Equal(
            all[5..], await AskAsync(
                new(Everything with { Filter = new FlowFilter.NumberRange(FlowField.Bytes, 5000, ulong.MaxValue) }, 5, 0, 10)));
        Assert.Equal(all[..1], await AskAsync(new(Everything with { From = Start + 350_000, To = Start + 400_500 }, 5, 0, 10)));
    }

    [Fact]
    public async Task A_conversation_that_two_collectors_saw_counts_once_and_has_its_names()
    {
        var request = Flow("10.0.0.1", 40_000, "10.0.0.2", 443, 0, 10);
        await AddAsync(
        [
            request, request,
            request with { Collector = "other", Record = request.Record with { Application = "tls", ServerName = "a.test" } },
            Flow("10.0.0.2", 443, "10.0.0.1", 40_000, 0, 10, bytes: 9000) with { Collector = "other" },
        ]);

        var found = Assert.Single((await Store.ConversationsAsync(new(Everything, 5, 0, 10), Cancellation)).Conversations);

        Assert.Equal(
            (200UL, 9000UL, "tls", "a.test"), (found.Request.Bytes, found.Reply.Bytes, found.Application, found.ServerName));
    }

    [Fact]
    public async Task Of_too_many_records_the_latest_are_matched_and_the_answer_says_so()
    {
        var probe = Flow("10.0.0.1", 60_000, "10.0.0.2", 0).Record;
        await AddAsync(Enumerable.Range(0, ConversationsSql.MaxRecords + 100)
            .Select(
                port => new StoredFlow(probe with { DestinationPort = (ushort)port, End = Start + port }, "eye", "", "", "")));

        var answer = await Store.ConversationsAsync(new(Everything, 5, 0, 1), Cancellation);

        Assert.Equal((Start + 99, ConversationsSql.MaxRecords + 1), (answer.MatchedSince, answer.Total));
        Assert.Equal(ConversationsSql.MaxRecords + 99, Assert.Single(answer.Conversations).ServerPort);
    }
}
