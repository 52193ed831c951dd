using System.Net;
using Argus.Eye.Contracts.Batches;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Stores;
using Argus.Head.Tests.Flows.Stores;

namespace Argus.Head.Tests.Flows.Intake;

/// <summary>Batches as an Eye packs them.</summary>
internal static class Batches
{
    public static readonly long Now = TestHead.Start.ToUnixTimeMilliseconds();

    public static FlowAddress Address(string text) => FlowAddress.From(IPAddress.Parse(text));

    public static FlowRecord Flow(string source = "10.0.0.1", string destination = "192.0.2.9") => new()
    {
        Exporter = Address("10.0.0.254"),
        Start = Now - 2000,
        End = Now - 1000,
        Source = Address(source),
        Destination = Address(destination),
        Protocol = 6,
        Bytes = 1000,
        Packets = 2,
        Sampling = 1,
    };

    public static BatchBuilder BodyOf(IEnumerable<FlowRecord> flows, params NamedElement[] elements)
    {
        var body = new BatchBuilder(elements);
        Assert.All(flows, flow => Assert.True(body.TryAdd(flow)));
        return body;
    }

    public static BatchHeader HeaderOf(BatchBuilder body) =>
        new(Guid.NewGuid(), Now, body.Records, body.Written.Length, default, "h");

    public static byte[] Of(params FlowRecord[] flows) => Of(header => header, flows);

    public static byte[] Of(Func<BatchHeader, BatchHeader> change, params FlowRecord[] flows)
    {
        var body = BodyOf(flows);
        return change(HeaderOf(body)).Pack(body.Written, new());
    }

    /// <summary>The status, Retry-After if there is one, and the text.</summary>
    public static async Task<string> PostBatchAsync(this HttpClient client, byte[] batch)
    {
        using var response = await client.PostAsync("/store/flows", new ByteArrayContent(batch));
        var later = response.Headers.RetryAfter is null ? "" : "later ";
        return $"{(int)response.StatusCode} {later}{await response.Content.ReadAsStringAsync()}".Trim();
    }

    public static async Task<IReadOnlyList<StoredFlow>> StoredFlowsAsync(this TestHead head) =>
        await head.Get<FlowStores>().FindAsync(default) is { } store
        ? (await store.RecordsAsync(new(new(Now - 86_400_000, Now + 86_400_000, FlowFilter.Everything), 0, 100), default)).Records
        : [];
}
