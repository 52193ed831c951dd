using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

public abstract partial class FlowStoreSuite
{
    private static FlowKey Team { get; } = new(FlowField.Labels, Label: "team");

    [Fact]
    public async Task Patterns_and_labels_take_any_text_as_text()
    {
        string[] texts = ["a.example.com", "example.com", "axexample.com", "*.x", @"(a|b)+[c]{2}^$\?%_", "\"team\":\"😀 ž\\"];
        var flow = Flow("10.0.0.1", 40_000, "10.0.0.2", 443);
        await Store.AddAsync(
            Batch(texts.Append("").Select(text => flow with
            {
                Record = flow.Record with { ServerName = text, Labels = Labels(("a-team", "\"team\":\"x"), ("team", text)) },
            })),
            Cancellation);

        (string Filter, string[] Found)[] cases =
        [
            ("server_name *.Example.COM", [texts[0]]), ("server_name in [example.*, '**.*']", [texts[3], texts[1]]),
            ("not server_name *", [""]), (@"label.team '(a|b)+[c*]{2}^$\?%_'", [texts[4]]), ("label.team *😀*\\", [texts[5]]),
            ("label.team '' and label.other ''", [""]), (FilterText.Of(Team, texts[5]), [texts[5]]),
        ];
        foreach (var (filter, found) in cases)
        {
            var answer = await Store.TopAsync(
                new(Everything with { Filter = FilterParser.Parse(filter) }, [Team], FlowValue.Flows, 10), Cancellation);
            Assert.Equal(found, answer.Rows.Select(row => (string)row.Key[0]));
        }

        Assert.Equal(["a-team", "team"], await Store.QueryAsync(session => session.LabelNamesAsync(Everything), Cancellation));
    }

    [Fact]
    public async Task A_merged_biflow_is_one_record_and_many_flows_with_the_flags_of_each_direction()
    {
        var flow = Flow("10.0.0.1", 40_000, "10.0.0.2", 443);
        flow.Record = flow.Record with { MergedFlows = 40, ReverseBytes = 7, TcpFlags = 2, ReverseTcpFlags = 20 };
        await AddAsync([flow]);

        var reset = Everything with { Filter = FilterParser.Parse("flags R") };
        var row = Assert.Single(
            (await Store.TopAsync(new(reset, [new(FlowField.Source)], FlowValue.Flows, 5), Cancellation)).Rows);
        var talk = Assert.Single((await Store.ConversationsAsync(new(reset, 5, 0, 5), Cancellation)).Conversations);

        Assert.Equal("10.0.0.2 7 40", $"{row.Key[0]} {row.Totals.Bytes} {row.Totals.Flows}");
        Assert.Equal((40UL, 40UL), (talk.Request.Flows, talk.Reply.Flows));
        Assert.Equal(1, (await Store.RecordsAsync(new(reset, 0, 5), Cancellation)).Total);
    }

    [Fact]
    public async Task A_store_of_version_1_opens_whole_with_what_a_newer_Eye_sent_to_it()
    {
        var plain = Flow("10.0.0.1", 40_000, "10.0.0.2", 443) with { Elements = """{"site":"flow.flows"}""" };
        var metered = Flow("10.0.0.3", 40_000, "10.0.0.2", 443, end: 1);
        var sent = metered with
        {
            Elements = """
                {"flow.reverse_tcp_flags":18,"flow.rtt_us":900,"flow.retransmissions":2,"flow.flows":40,
                "flow.server_name":"a.example.com","flow.labels":"{\"team\":\"d\\\"b\"}","site":"x"}
                """.ReplaceLineEndings(""),
        };
        metered.Record = metered.Record with
        {
            ReverseTcpFlags = 18,
            RoundTripMicroseconds = 900,
            Retransmissions = 2,
            MergedFlows = 40,
            ServerName = "a.example.com",
            Labels = Labels(("team", "d\"b")),
        };
        await Store.DisposeAsync();
        await MakeVersion1Async(new([plain, sent], Flow("10.0.0.9", 0, "10.0.0.2", 443, bytes: 5000)));
        Store = await OpenAsync();

        ModelStore.AssertSame(
            [metered with { Elements = """{"site":"x"}""" }, plain],
            (await Store.RecordsAsync(new(Everything, 0, 5), Cancellation)).Records);
        await AddAsync([metered]);
        async Task<string> FlowsAsync(string filter) => string.Join(
            ", ",
            (await Store.TopAsync(
                new(Everything with { Filter = FilterParser.Parse(filter) }, [new(FlowField.ServerName), Team],
                    FlowValue.Flows, 5),
                Cancellation)).Rows.Select(row => $"{ModelStore.Describe(row.Key)} {row.Totals.Flows}"));
        Assert.Equal("a.example.com|d\"b 80", await FlowsAsync("server_name *.com and label.team *"));

        await MaintainAsync(days: 5);
        await ReopenAsync();
        Assert.Equal(0, (await Store.RecordsAsync(new(Everything, 0, 5), Cancellation)).Total);
        Assert.Equal("a.example.com|d\"b 80, | 4", await FlowsAsync("any"));
    }

    /// <summary>Replaces the closed store with one as release 0.1.0 made it.</summary>
    private protected abstract Task MakeVersion1Async(Version1Rows rows);
}
