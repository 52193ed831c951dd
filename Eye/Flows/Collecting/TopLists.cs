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
    private int _count;

    public TopTable<AddressKey> Sources { get; } = new(ManyKeys);

    public TopTable<AddressKey> Destinations { get; } = new(ManyKeys);

    public TopTable<AddressPair> Conversations { get; } = new(SomeKeys);

    public TopTable<ServiceKey> Services { get; } = new(SomeKeys);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in OneWayFlow flow, ulong bytes, ulong packets)
    {
        ref var row = ref _waiting[_count++];
        row.Source = flow.Source;
        row.Destination = flow.Destination;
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
        public ServiceKey Service;

        public ulong Packets { get; set; }

        public readonly ulong Weight => Bytes;
    }

    private readonly struct BySource : IKeyOf<Row, AddressKey>
    {
        public static AddressKey Of(in Row row) => new(row.Source);
    }

    private readonly struct ByDestination : IKeyOf<Row, AddressKey>
    {
        public static AddressKey Of(in Row row) => new(row.Destination);
    }

    private readonly struct ByConversation : IKeyOf<Row, AddressPair>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static AddressPair Of(in Row row) => AddressPair.Unordered(row.Source, row.Destination);
    }

    private readonly struct ByService : IKeyOf<Row, ServiceKey>
    {
        public static ServiceKey Of(in Row row) => row.Service;
    }
}
