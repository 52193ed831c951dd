using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Argus.Eye.Contracts.Batches;
using Argus.Head.Flows.Geography;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Flows.Stores;

namespace Argus.Head.Flows.Intake;

internal sealed class FlowIntake(
    FlowStores stores, GeoLookup geography, FlowIntakeMetrics metrics, CollectorNames collectors, RunningConfig config,
    RetentionClock clock)
{
    // Unpacked, a batch takes up to 20 MB. One is being stored while the next is unpacked, and the others wait packed.
    private const int Buffers = 2;

    private readonly Channel<StoredFlow[]> _buffers = EmptyBuffers();

    /// <summary>False if the batch had been stored before.</summary>
    /// <exception cref="InvalidDataException">It is damaged.</exception>
    /// <exception cref="FlowStoreException">The store cannot take it now.</exception>
    public async Task<bool> StoreAsync(BatchHeader header, ArraySegment<byte> batch, CancellationToken cancellation)
    {
        var buffer = await _buffers.Reader.ReadAsync(cancellation);
        try
        {
            buffer = buffer.Length >= header.Records
                ? buffer
                : new StoredFlow[Math.Min(header.Records * 5 / 4, BatchHeader.MaxRecords)];
            var retimed = Unpack(header, batch, buffer.AsSpan(0, header.Records));
            var isNew = header.Records == 0 || await AddAsync(new(header.Id, buffer.AsMemory(0, header.Records)), retimed);
            metrics.Dropped(header.Collector, isNew ? header.Dropped : default);
            return isNew;
        }
        finally
        {
            _buffers.Writer.TryWrite(buffer);
        }
    }

    /// <param name="flows">As many as the header counts.</param>
    /// <param name="collector">What to store in place of the name in the header.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Read(
        BatchHeader header, ArraySegment<byte> batch, Span<StoredFlow> flows, TimestampGuard times, string? collector = null)
    {
        using var reader = new BatchReader(header, batch);
        foreach (ref var flow in flows)
        {
            flow.Elements = reader.Read(out flow.Record);
            times.Mend(ref flow.Record);
            (flow.Collector, flow.SourceCountry, flow.DestinationCountry) = (collector ?? header.Collector, "", "");
        }

        reader.RequireEnd();
    }

    private static Channel<StoredFlow[]> EmptyBuffers()
    {
        var buffers = Channel.CreateUnbounded<StoredFlow[]>();
        for (var count = 0; count < Buffers; count++)
        {
            buffers.Writer.TryWrite([]);
        }

        return buffers;
    }

    /// <returns>How many records were given another time.</returns>
    private int Unpack(BatchHeader header, ArraySegment<byte> batch, Span<StoredFlow> flows)
    {
        var (wall, counted) = clock.Read();
        var times = new TimestampGuard(header.Packed, wall.ToUnixTimeMilliseconds(), counted.ToUnixTimeMilliseconds());
        Read(header, batch, flows, times, collectors.KeyFor(header.Collector));
        var settings = config.Get<FlowSettings>();
        geography.Fill(flows, settings.AsFile, settings.CountryFile);
        return times.Moved;
    }

    // Not cancelled with the request: the buffer is reused as soon as this returns, so the store must be done with it.
    private async Task<bool> AddAsync(FlowBatch batch, int retimed)
    {
        var store = await stores.OpenAsync(CancellationToken.None);
        if (!await store.AddAsync(batch, CancellationToken.None))
        {
            metrics.Duplicate();
            return false;
        }

        metrics.Stored(batch.Flows.Length, retimed);
        return true;
    }
}
