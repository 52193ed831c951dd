using System.Net.Sockets;
using Argus.Head.Flows.Intake;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.Flows.Intake.Batches;

namespace Argus.Head.Tests.Flows.Intake;

public class BatchRouteTests
{
    [Fact]
    public async Task A_batch_sent_twice_is_stored_once_and_its_drops_are_shown_once()
    {
        await using var head = await TestHead.StartAsync();
        Assert.DoesNotContain("Records dropped", await head.GetTextAsync("/status"));
        var batch = Of(
            header => header with { Dropped = new(70, 3), Collector = "<fw>" }, Flow(), Flow() with { End = long.MaxValue });

        Assert.Equal("200", await head.Client.PostBatchAsync(batch));
        Assert.Equal("200 the batch was stored before", await head.Client.PostBatchAsync(batch));
        Assert.Equal(
            "200", await head.Client.PostBatchAsync(Of(header => header with { Dropped = new(7, 0), Collector = "<fw>" })));

        Assert.Equal(["<fw>", "<fw>"], (await head.StoredFlowsAsync()).Select(flow => flow.Collector));
        var metrics = (await head.GetTextAsync("/metrics")).Split('\n');
        Assert.All(
            ["records_total 2", "retimed_records_total 1", "dropped_records_total 77", "dropped_datagrams_total 3",
                "batches_total{outcome=\"duplicate\"} 1"],
            line => Assert.Contains("argus_flow_" + line, metrics));
        var page = await head.GetTextAsync("/status");
        Assert.Contains("<dt>Records dropped</dt><dd>77</dd>", page);
        Assert.Contains("The Eye of &lt;fw&gt; told of", page);
    }

    [Fact]
    public async Task A_refusal_names_its_cause_and_stores_nothing()
    {
        await using var head = await TestHead.StartAsync();
        var eye = await head.TokenClientAsync(Role.Eye, hosts: "h");
        var good = Of(Flow());
        var bomb = HeaderOf(BodyOf([])).Pack(new byte[50 << 20], new());

        Assert.Equal("400 the batch is damaged: it does not start as a batch of flows", await eye.PostBatchAsync([]));
        Assert.Equal(
            "400 the batch is damaged: it is cut short or does not match its checksum", await eye.PostBatchAsync(good[..^1]));
        Assert.Equal(
            "400 the batch is damaged: its body is not of the size that its header gives", await eye.PostBatchAsync(bomb));
        Assert.Contains("sampling rate", await eye.PostBatchAsync(Of(Flow(), Flow() with { Sampling = double.NaN })));
        Assert.StartsWith("400 the batch's host must be a name",
            await eye.PostBatchAsync(Of(header => header with { Collector = "h\n" }, Flow())));
        Assert.Equal("403 This token is for the hosts h, not 'g'.",
            await eye.PostBatchAsync(Of(header => header with { Collector = "g" }, Flow())));
        Assert.Equal("413 the batch is too large (limit flow-batch-size: 4 MiB)",
            await eye.PostBatchAsync(Of(header => header with { BodyBytes = int.MaxValue })));
        Assert.Equal("415 the batch has format version 2, but only version 1 is known here; upgrade the Head",
            await eye.PostBatchAsync([.. good[..4], 2]));

        Assert.Empty(await head.StoredFlowsAsync());
        Assert.Equal(8, head.Get<FlowIntakeMetrics>().Read().Refusals);
        Assert.Equal("200", await eye.PostBatchAsync(good));
    }

    [Fact]
    public async Task A_Head_that_is_busy_with_flows_puts_off_flows_and_takes_reports()
    {
        await using var head = await TestHead.StartAsync("<limits><flow-batches-in-flight>1</flow-batches-in-flight></limits>");
        using (var slow = new TcpClient("127.0.0.1", head.Client.BaseAddress!.Port))
        {
            // The interim answer comes once the Head reads the body, and so holds the one place.
            await slow.GetStream()
                .WriteAsync(
                    "POST /store/flows HTTP/1.1\r\nHost: localhost\r\nExpect: 100-continue\r\nContent-Length: 100000\r\n\r\n"u8
                        .ToArray());
            Assert.Equal("HTTP/1.1 100 Continue", await new StreamReader(slow.GetStream()).ReadLineAsync());
            await slow.GetStream().WriteAsync(new byte[50_000]);

            Assert.Equal("503 later the Head is busy with other flows (limit flow-batches-in-flight: 1)",
                await head.Client.PostBatchAsync(Of()));
            await head.StoreAsync("""<report host="h"/>""");
        }

        await Eventually.True(async () => await head.Client.PostBatchAsync(Of()) == "200", "the place to be free");
    }

    [Fact]
    public async Task A_store_that_fails_has_the_Eye_come_back()
    {
        await using var head = await TestHead.StartAsync();
        var (obstacle, batch) = (head.Folder.Write("flow-store", "a file where the store's folder belongs"), Of(Flow()));

        Assert.StartsWith("503 later the Head cannot store flows just now: ", await head.Client.PostBatchAsync(batch));

        File.Delete(obstacle);
        Assert.Equal("200", await head.Client.PostBatchAsync(batch));
        Assert.Single(await head.StoredFlowsAsync());
    }
}
