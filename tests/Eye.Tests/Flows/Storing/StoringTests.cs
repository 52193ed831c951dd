using System.Collections.Concurrent;
using System.Text;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Contracts.Flows;
using Argus.Eye.Delivery;
using Argus.Eye.Flows.Collecting;
using Argus.Eye.Flows.Storing;
using Argus.Eye.Probes;
using Argus.Eye.Tests.Commands;
using Argus.Eye.Tests.Flows.Collecting;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Eye.Tests.Flows.Storing;

public sealed class StoringTests : IDisposable
{
    private static readonly FlowRecord Flow = new() { Bytes = 1, Sampling = 1 };

    private readonly TempFolder _folder = new();
    private readonly LoopbackHead _head = new();
    private readonly HeadClient _client;
    private readonly FakeTimeProvider _time = new();
    private readonly Lock _gate = new();
    private readonly ConcurrentQueue<BatchHeader> _taken = [];
    private readonly ConcurrentQueue<string> _warnings = [];
    private volatile Func<BatchHeader, int> _status = _ => 200;

    public StoringTests()
    {
        _client = new(new(_head.Url + "/argus"), "secret", null);
        _head.StatusFor = body =>
        {
            var header = BatchHeader.Read(Encoding.Latin1.GetBytes(body));
            var status = _status(header);
            if (status == 200)
            {
                _taken.Enqueue(header);
            }

            return $"{status} Status";
        };
    }

    private string[] Spooled => new Spool(_folder.PathOf("spool"), "flows", ".batch", 0).List();

    public void Dispose()
    {
        _client.Dispose();
        _head.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task Records_go_within_the_interval_under_the_token_and_the_rest_at_a_stop()
    {
        await using (var sender = Sender())
        await using (var batcher = Batcher(sender))
        {
            sender.Start();
            batcher.Start();
            Add(batcher, 3);
            _time.Advance(FlowBatcher.Interval);
            await Eventually.True(() => !_taken.IsEmpty, "the first batch");
            Add(batcher, 4);
        }

        Assert.Equal([(3, "fw"), (4, "fw")], _taken.Select(header => (header.Records, header.Collector)));
        Assert.All(
            _head.Requests, request => Assert.Matches("(?s)^POST /argus/store/flows .*Authorization: Bearer secret", request));
        Assert.Empty(Spooled);
    }

    [Fact]
    public void A_record_allocates_nothing()
    {
        var element = NamedElement.Parse("site=1:string");
        var (body, flow) = (new BatchBuilder([element]), Flow with { Application = "ssl", User = "ann", Elements = new() });
        flow.Elements.Add(element, "here"u8);
        body.TryAdd(flow);

        var before = GC.GetAllocatedBytesForCurrentThread();
        while (body.TryAdd(flow))
        {
            flow.Bytes++;
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, body.Records / 4);
    }

    [Fact]
    public async Task With_every_body_full_records_are_counted_and_the_Head_hears_of_them()
    {
        const int Room = FlowBatcher.MaxBodies * BatchHeader.MaxRecords;
        await using (var sender = Sender())
        await using (var batcher = Batcher(sender))
        {
            Add(batcher, Room + 50);
            Assert.Equal(50u, sender.Drops.Total(DropCause.Overload));
            sender.Start();
            batcher.Start();
        }

        Assert.Equal((Room, 50), (_taken.Sum(header => header.Records), _taken.Sum(header => (int)header.Dropped.Records)));
    }

    [Fact]
    public async Task A_full_spool_drops_its_oldest_flows_and_no_report_and_says_so()
    {
        var reports = new ReportSpool(_folder.PathOf("spool"), 4096, _time);
        reports.Add([new("fw", [1])]);
        await using var sender = Sender(cap: 2 * 4096);
        await using var probe = (FlowsProbe)FlowsProbe.Create(
            ["--listen", "127.0.0.1:0", "--store"], ".", ProbeContext.ThisMachine(_time) with { IsService = true });
        Post(sender, 10, 20, 30, 40);

        probe.StoreThrough(sender, "fw");
        var report = (await probe.RunAsync(default)).Element;

        Assert.Equal(
            "30 2", report.At("concat(collector/problem[@name = 'store-spool-full']/total, ' ', collector/waiting-batches)"));
        Assert.Contains("30 records will not be stored", report.Value);
        Assert.Equal((1, 2), (reports.List().Length, Spooled.Length));
        Assert.Contains("--flow-spool-size", Assert.Single(_warnings));
    }

    [Fact]
    public async Task Drops_reach_the_Head_when_no_more_records_come()
    {
        await using var sender = Sender();
        await using var batcher = Batcher(sender);
        sender.Start();
        batcher.Start();
        sender.Drops.AddUnreported(new(5, 6));

        _time.Advance(FlowBatcher.Interval);

        await Eventually.True(() => !_taken.IsEmpty, "an empty batch");
        Assert.Equal((0, new FlowDrops(5, 6)), (_taken.Single().Records, _taken.Single().Dropped));
    }

    [Theory]
    [InlineData(400, "2", 0, 1)]
    [InlineData(413, "2", 0, 1)]
    [InlineData(403, "2", 1, 0)]
    [InlineData(415, "2", 1, 0)]
    [InlineData(500, "2", 1, 0)]
    [InlineData(401, "", 2, 0)]
    [InlineData(404, "", 2, 0)]
    [InlineData(503, "", 2, 0)]
    public async Task The_answer_decides_what_becomes_of_a_batch(int status, string taken, int kept, int dropped)
    {
        _status = header => header.Records == 1 ? status : 200;
        await using (var sender = Sender())
        {
            Post(sender, 1, 2);
        }

        var next = Sender();
        next.Start();
        await Eventually.True(() => !_warnings.IsEmpty, "the refusal");
        await next.DisposeAsync();

        Assert.Equal((taken, kept, dropped),
            (string.Concat(_taken.Select(header => header.Records)), Spooled.Length, (int)next.Drops.Total(DropCause.Refused)));
        Assert.Contains($"refused the batch with {status}", _warnings.First());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(60)]
    public async Task A_damaged_batch_is_named_and_counted_and_the_next_is_sent(int flipped)
    {
        await using (var earlier = Sender())
        {
            Post(earlier, 1, 2);
        }

        await using var sender = Sender();
        var file = Spooled[0];
        var bytes = File.ReadAllBytes(file);
        bytes[flipped] ^= 0x10;
        File.WriteAllBytes(file, bytes);

        sender.Start();
        await Eventually.True(() => Spooled.Length == 0, "the second batch");

        Assert.Equal((2, 1u), (Assert.Single(_taken).Records, (uint)sender.Drops.Total(DropCause.Refused)));
        Assert.Matches($"^skipped {file}, which is damaged.*check this disk$", Assert.Single(_warnings));
    }

    [Fact]
    public async Task Batches_wait_in_memory_while_the_spool_cannot_be_written()
    {
        _folder.Write("spool", "a file where the folder belongs");
        await using (var sender = Sender())
        {
            Post(sender, 1, 2);
            sender.Start();
        }

        Assert.Equal([1, 2], _taken.Select(header => header.Records));
        Assert.Contains("flows wait in memory", Assert.Single(_warnings));
    }

    private BatchSender Sender(long cap = 1 << 20) => new(_client, _folder.PathOf("spool"), cap, _time, _warnings.Enqueue);

    private FlowBatcher Batcher(BatchSender sender) => new("fw", [], _gate, sender, _time);

    private void Add(FlowBatcher batcher, int records)
    {
        lock (_gate)
        {
            for (var count = 0; count < records; count++)
            {
                batcher.Add(Flow);
            }
        }
    }

    private static void Post(BatchSender sender, params int[] records) => Array.ForEach(records, count =>
    {
        var header = new BatchHeader(Guid.NewGuid(), count, count, count, default, "fw");
        sender.Post(header, header.Pack(new byte[count], new()));
    });
}
