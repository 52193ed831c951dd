using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications;

/// <summary>Looks at a flow's first packets for its application and server name, and joins a message that was split.</summary>
internal sealed class Inspector(bool readsNames) : IDisposable
{
    /// <summary>A first message that nothing matches may be only the start of one, if it is shorter than this.</summary>
    private const int ShortMessage = 64;

    /// <summary>Keep-alives and crumbs of a message, up to this size, do not use up a flow's share of looks.</summary>
    private const int TinyPayload = 12;

    private readonly MessageBuffers _buffers = new();
    private readonly ServerNames _names = new();
    private readonly byte[] _scratch = new byte[MessageBuffer.Capacity];
    private QuicInitials? _quic;

    /// <summary>Gives the server name once it is found.</summary>
    public string? Inspect(ref Inspection state, Message message, in StreamPlace place)
    {
        message.Greeting = state.Greeting;
        state.Greeting = state.Greeting == 0 ? Message.GreetingOf(message.Bytes) : state.Greeting;
        var search = message.IsTcp ? ReadStream(ref state, message, place) : Examine(ref state, message, place);
        var name = search.Outcome == Outcome.Found ? _names.Of(search.Name) : null;
        if (search.Outcome is Outcome.Found or Outcome.Absent)
        {
            state.PacketsLeft = default;
            Forget(ref state, place.Flow);
        }
        else if (message.Bytes.Length > TinyPayload && --state.PacketsLeft[place.Side] == 0
            && _buffers.Find(state.Buffer, place.Flow)?.Side == place.Side)
        {
            Forget(ref state, place.Flow);
        }

        return name;
    }

    public void Forget(ref Inspection state, int flow) => _buffers.Release(ref state.Buffer, flow);

    public void Dispose() => _quic?.Dispose();

    private NameSearch ReadStream(scoped ref Inspection state, Message message, scoped in StreamPlace place)
    {
        var buffer = _buffers.Find(state.Buffer, place.Flow);
        if (place.Gap is > 0 and < MessageBuffer.Capacity && (message.IsFirst || (buffer is null && state.DetectorNumber != 0)))
        {
            buffer = _buffers.Take(ref state.Buffer, place with { Sequence = place.Sequence - (uint)place.Gap }, message.IsFirst);
            message.IsFirst = false;
        }

        if (buffer?.Side == place.Side && buffer.TryPut(place.Sequence - buffer.Start, message.Bytes))
        {
            var joined = buffer.Whole.IsEmpty
                ? NameSearch.Incomplete
                : Examine(ref state, message with { Bytes = buffer.Whole, IsFirst = buffer.IsFirst }, place);
            if (joined.Outcome == Outcome.Incomplete)
            {
                // The segment may also be a message of its own.
                return state.DetectorNumber == 0 || buffer.Whole.IsEmpty ? Examine(ref state, message, place) : joined;
            }

            if (joined.Outcome != Outcome.NotHere)
            {
                return joined;
            }

            Forget(ref state, place.Flow);
        }

        var alone = Examine(ref state, message, place);
        if (alone.Outcome == Outcome.Incomplete)
        {
            _buffers.Take(ref state.Buffer, place, message.IsFirst).TryPut(0, message.Bytes);
        }

        return alone;
    }

    private NameSearch Examine(scoped ref Inspection state, Message message, scoped in StreamPlace place)
    {
        message.Bytes = Preamble.Skip(message.Bytes);
        if (state.DetectorNumber == 0 && (state.DetectorNumber = DetectorCatalog.Detect(message)) == 0)
        {
            return message.IsFirst && (message.Bytes.Length < ShortMessage || DnsMessage.MayBeCut(message.Bytes))
                ? NameSearch.Incomplete
                : NameSearch.NotHere;
        }

        return (readsNames ? state.Detector!.NameSource : NameSource.None) switch
        {
            NameSource.ClientHello => ClientHello.SearchRecords(message.Bytes, _scratch),
            NameSource.HttpHost => HttpRequest.SearchHost(message.Bytes),
            NameSource.DnsQuestion => DnsMessage.SearchQuestion(message.Bytes, message.IsTcp, _scratch),
            NameSource.QuicInitial => ReadQuic(ref state, message.Bytes, place),
            _ => NameSearch.Absent,
        };
    }

    private NameSearch ReadQuic(scoped ref Inspection state, ReadOnlySpan<byte> datagram, scoped in StreamPlace place)
    {
        var buffer = _buffers.Find(state.Buffer, place.Flow);
        if (buffer is not null && buffer.Side != place.Side)
        {
            return NameSearch.Incomplete;
        }

        var isNew = buffer is null;
        buffer ??= _buffers.Take(ref state.Buffer, place, isFirst: true);
        if (!(_quic ??= new()).Read(datagram, buffer) && isNew)
        {
            // This side may be the server, so the other gets its turn.
            Forget(ref state, place.Flow);
            return GoogleHello.Search(datagram);
        }

        return buffer.Whole.StartsWith("CHLO"u8) ? GoogleHello.Search(buffer.Whole) : ClientHello.Search(buffer.Whole);
    }
}
