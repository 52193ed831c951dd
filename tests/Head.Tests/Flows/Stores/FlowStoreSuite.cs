using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Sql;
using CsCheck;
using Microsoft.Extensions.Time.Testing;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.Stores;

/// <summary>What every store must do. Each test has an empty store of its own.</summary>
public abstract partial class FlowStoreSuite : IAsyncLifetime
{
    private protected IFlowStore Store { get; private set; } = null!;

    private protected FlowSettings Settings { get; set; } =
        new() { KeepRecords = TimeSpan.FromDays(2), KeepRollUps = TimeSpan.FromDays(30) };

    private protected FakeTimeProvider Time { get; } = new(TestHead.Start.AddHours(3));

    private protected virtual int RandomRounds => 25;

    private protected static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public virtual async ValueTask InitializeAsync() => Store = await OpenAsync();

    public virtual async ValueTask DisposeAsync()
    {
        await (Store?.DisposeAsync() ?? default);
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task An_empty_store_answers_with_nothing()
    {
        var model = new ModelStore([]);
        foreach (var query in new TopQuery[]
        {
            new(Everything, [], FlowValue.Bytes, 5),
            new(Everything, [new(FlowField.Source)], FlowValue.Sources, 5),
        })
        {
            ModelStore.AssertSame(model.Top(query), await Store.TopAsync(query, Cancellation));
        }

        Assert.Empty(
            (await Store.TimelineAsync(
                new(Everything, [new(FlowField.Source)], FlowValue.Bytes, 5, 3600), Cancellation)).Bands);
        Assert.Equal(0, (await Store.RecordsAsync(new(Everything, 0, 5), Cancellation)).Total);
        Assert.Empty((await Store.ConversationsAsync(new(Everything, 5, 0, 5), Cancellation)).Conversations);
        Assert.Equal(new(0, null, null), await Store.ExtentAsync(Cancellation));
    }

    [Fact]
    public async Task Records_keep_every_field_and_pages_neither_skip_nor_repeat()
    {
        var flows = await AddAsync(
            Make(1, 500).Select(flow => flow with { Record = flow.Record with { End = flow.Record.End / Hour * Hour } }));

        List<StoredFlow> paged = [];
        for (var offset = 0; offset < 700; offset += 130)
        {
            var page = await Store.RecordsAsync(new(Everything, offset, 130), Cancellation);
            Assert.Equal(500, page.Total);
            paged.AddRange(page.Records);
        }

        ModelStore.AssertSame(flows.Select(ModelFlow.Mended), paged.OrderByDescending(flow => flow.Record.ConnectionId));
        Assert.Equal(paged.Select(flow => flow.Record.End).OrderDescending(), paged.Select(flow => flow.Record.End));
        Assert.Equal(new(500, Start, Start + (2 * Hour)), await Store.ExtentAsync(Cancellation));
    }

    [Fact]
    public async Task Every_field_is_a_key()
    {
        var model = new ModelStore(await AddAsync(Make(2, 600)));
        FlowKey[] networks = [new(FlowField.Source, 24, 48), new(FlowField.Destination, 0, 0), new(FlowField.NextHop, 31, 127)];
        foreach (var key in Enum.GetValues<FlowField>().Select(field => new FlowKey(field)).Concat(networks))
        {
            var query = new TopQuery(Everything, [key], FlowValue.Bytes, 12);
            ModelStore.AssertSame(model.Top(query), await Store.TopAsync(query, Cancellation));
        }
    }

    [Fact]
    public async Task Random_questions_get_the_answers_of_the_model()
    {
        var flows = await AddAsync([.. Make(3, 700), .. Make(8, 200).Select(Basic), .. Make(10, 200).Select(Metered)]);
        var model = new ModelStore(flows);
        var key = Gen.Select(
            Gen.Enum<FlowField>(), Gen.Int[20, 32], Gen.Int[40, 128], (field, v4, v6) => new FlowKey(field, v4, v6));
        var question = Gen.Select(Filter(flows), key.List[0, 2], Gen.Long[0, 2 * Hour - 1], Gen.Long[0, 2 * Hour - 1]);
        await question.Repeated(RandomRounds).CheckAsync(async questions =>
        {
            foreach (var (round, (filter, by, offset, length)) in questions.Index())
            {
                var scope = new FlowScope(Start + offset, Start + offset + length, filter);
                var top = new TopQuery(scope, by, (FlowValue)(round % 5), 7)
                {
                    IsBottom = round % 3 == 0,
                    Threshold = round % 4 == 1 ? 9 : null,
                    Percent = round % 4 == 2 ? 11.3 : null,
                };
                ModelStore.AssertSame(model.Top(top), await Store.TopAsync(top, Cancellation));

                var timeline = new TimelineQuery(scope, by, top.Measure, 3, 420);
                ModelStore.AssertSame(model.Timeline(timeline), await Store.TimelineAsync(timeline, Cancellation));

                var (expected, records) = (model.Records(scope), await Store.RecordsAsync(new(scope, 0, 20), Cancellation));
                Assert.Equal(expected.Count, records.Total);
                ModelStore.AssertSame(expected.OrderByDescending(flow => flow.Record.End).Take(20), records.Records);
            }
        });
    }

    [Fact]
    public async Task Plain_records_alone_get_the_answers_of_the_model()
    {
        var flows = await AddAsync(Make(9, 200).Select(Basic));
        var query = new TopQuery(Everything, [new(FlowField.Source), new(FlowField.Application)], FlowValue.Bytes, 10);

        ModelStore.AssertSame(new ModelStore(flows).Top(query), await Store.TopAsync(query, Cancellation));
        Assert.Equal(flows.OrderByDescending(flow => flow.Record.End),
            (await Store.RecordsAsync(new(Everything, 0, 200), Cancellation)).Records);
    }

    [Fact]
    public async Task Texts_stay_texts()
    {
        var model = new ModelStore(await AddAsync(Make(4, 200)));
        foreach (var text in Texts)
        {
            var query = new TopQuery(Everything with { Filter = new FlowFilter.TextIs(FlowField.User, text) },
                [new(FlowField.User)], FlowValue.Flows, 5);
            var answer = await Store.TopAsync(query, Cancellation);
            ModelStore.AssertSame(model.Top(query), answer);
            Assert.Equal(text, Assert.Single(answer.Rows).Key[0]);
        }
    }

    [Fact]
    public async Task A_long_flow_is_spread_over_its_duration()
    {
        await AddAsync([Flow("10.0.0.1", 40_000, "10.0.0.2", 443, start: 30, end: 210, bytes: 1800)]);

        var answer = await Store.TimelineAsync(
            new(new(Start, Start + 300_000, FlowFilter.Everything), [], FlowValue.Bytes, 5, 60), Cancellation);

        Assert.Equal([300, 600, 600, 300, 0], Assert.Single(answer.Bands).Amounts.Select(amount => Math.Round(amount, 6)));
    }

    [Fact]
    public async Task Absurd_counters_and_times_break_no_question()
    {
        var plain = Flow("10.0.0.1", 1, "10.0.0.2", 2);
        FlowRecord[] absurd =
        [
            plain.Record with { Bytes = ulong.MaxValue, ReverseBytes = ulong.MaxValue, Sampling = double.MaxValue },
            plain.Record with { Start = long.MinValue, Sampling = double.NaN },
            plain.Record with { Start = Start + 5000 },
        ];
        await AddAsync(absurd.Select(record => plain with { Record = record }));

        var top = await Store.TopAsync(
            new(Everything, [new(FlowField.DurationMilliseconds)], FlowValue.Bytes, 5), Cancellation);
        var timeline = await Store.TimelineAsync(new(Everything, [], FlowValue.Bytes, 5, 3600), Cancellation);

        Assert.Equal(((2UL << 50) + 200, 4UL), (top.Total.Bytes, top.Total.Flows));
        Assert.Equal(2L << 50, timeline.Bands[0].Amounts.Sum(), tolerance: 200);
        Assert.Single((await Store.ConversationsAsync(new(Everything, 5, 0, 5), Cancellation)).Conversations);
    }

    [Fact]
    public async Task A_batch_sent_twice_is_stored_once_even_across_a_restart()
    {
        var batch = Batch(Make(5, 50));

        var added = await Task.WhenAll(Store.AddAsync(batch, Cancellation), Store.AddAsync(batch, Cancellation));
        await ReopenAsync();

        Assert.Equal([false, true], added.Order());
        Assert.False(await Store.AddAsync(batch, Cancellation));
        Assert.True(await Store.AddAsync(batch with { Id = Guid.NewGuid() }, Cancellation));
        Assert.Equal(100, (await Store.ExtentAsync(Cancellation)).Records);
    }

    /// <summary>Opens this test's store, empty the first time, with <see cref="Settings"/> and <see cref="Time"/>.</summary>
    private protected abstract Task<IFlowStore> OpenAsync();

    private protected async Task ReopenAsync()
    {
        await Store.DisposeAsync();
        Store = await OpenAsync();
    }

    /// <summary>In several batches, so that a cluster spreads them.</summary>
    private protected async Task<List<StoredFlow>> AddAsync(IEnumerable<StoredFlow> flows)
    {
        var all = flows.ToList();
        foreach (var part in all.Chunk((all.Count / 4) + 1))
        {
            Assert.True(await Store.AddAsync(Batch(part), Cancellation));
        }

        return all;
    }
}
