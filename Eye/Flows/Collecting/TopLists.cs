using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;

namespace Argus.Eye.Flows.Collecting;

/// <summary>
/// The top lists that every flow goes into. Together their tables outgrow the processor's cache, so flows wait in one long batch,
/// which is then counted in one table at a time.
/// </summary>
internal sealed class TopLists
{
    private const int ManyKeys = 16_384;
    private const int SomeKeys = 4096;
    private const int BatchSize = 32_768;

    private readonly Row[] _waiting = GC.AllocateUninitializedArray<Row>(BatchSize);
    private readonly ulong _seed = KeyHash.NewSeed();
    private int _count;

    public TopLists() =>
        (Sources, Destinations, Conversations) = (new(ManyKeys, _seed), new(ManyKeys, _seed), new(SomeKeys, _seed));

    public TopTable<AddressKey> Sources { get; }

    public TopTable<AddressKey> Destinations { get; }

    public TopTable<AddressPair> Conversations { get; }

    public TopTable<ServiceKey> Services { get; } = new(SomeKeys);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in OneWayFlow flow, ulong bytes, ulong packets)
    {
        ref var row = ref _waiting[_count++];
        row.Source = flow.Source;
        row.Destination = flow.Destination;
        row.SourceHash = (uint)KeyHash.Of(flow.Source, _seed);
        row.DestinationHash = (uint)KeyHash.Of(flow.Destination, _seed);
        row.Bytes = bytes;
        row.Packets = packets;
        row.Service = flow.Service;
        if (_count == BatchSize)
        {
            CountWaiting();
        }
    }

    /// <summary>Call it before reading the tables.</summary>
    public void CountWaiting()
    {
        var rows = _waiting.AsSpan(0, _count);
        _count = 0;
        Sources.AddAll<Row, BySource>(rows);
        Destinations.AddAll<Row, ByDestination>(rows);
        Conversations.AddAll<Row, ByConversation>(rows);
        Services.AddAll<Row, ByService>(rows);
    }

    private struct Row : IWeighed
    {
        public FlowAddress Source;
        public FlowAddress Destination;
        public ulong Bytes;
        public uint SourceHash;
        public uint DestinationHash;
        public ServiceKey Service;

        public ulong Packets { get; set; }

        public readonly ulong Weight => Bytes;
    }

    private readonly struct BySource : IKeyOf<Row, AddressKey>
    {
        public static AddressKey Of(in Row row) => new(row.Source);

        public static uint HashOf(in Row row, ulong seed) => row.SourceHash;
    }

    private readonly struct ByDestination : IKeyOf<Row, AddressKey>
    {
        public static AddressKey Of(in Row row) => new(row.Destination);

        public static uint HashOf(in Row row, ulong seed) => row.DestinationHash;
    }

    private readonly struct ByConversation : IKeyOf<Row, AddressPair>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static AddressPair Of(in Row row) => AddressPair.Unordered(row.Source, row.Destination);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static uint HashOf(in Row row, ulong seed) => AddressPair.HashOf(row.SourceHash, row.DestinationHash);
    }

    private readonly struct ByService : IKeyOf<Row, ServiceKey>
    {
        public static ServiceKey Of(in Row row) => row.Service;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static uint HashOf(in Row row, ulong seed) => (uint)row.Service.Hash(seed);
    }
}
