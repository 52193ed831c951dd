using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Decoding;

/// <summary>Turns counters that run from a flow's start into what the flow has added since its last record.</summary>
internal sealed class RunningTotals
{
    public const int GenerationSize = 250_000;

    // Exporters compute the start anew for each record, some from a clock with whole seconds, so it varies this much.
    private const long StartTolerance = 2000;
    private const long RoundingTolerance = 10;

    // Flows that run side by side end closer together than this.
    private const long ShortestTimeout = 1000;

    private const ushort StartDelta = 158;
    private const ushort EndDelta = 159;

    // Twice the longest usual active timeout.
    private const long MaxIdleMilliseconds = 3_600_000;

    // The latest flow with a name is stored under that name. Those that it displaced are stored under their Aside keys.
    private readonly Generations<Key, Entry> _live = new(GenerationSize);

    // Ended flows, kept for repeated or late records and for idle flows that resume. A separate table, so that they evict no live
    // flow.
    private readonly Generations<Key, Entry> _ended = new(GenerationSize / 10);
    private long _generationBegan;
    private long _forgottenUpTo;

    /// <summary>For <see cref="Restore"/> in the next run. It skips stale flows, as many exporters report no end.</summary>
    public Saved[] Save(long now) =>
    [
        .. _live.All.Concat(_ended.All).Where(pair => now - pair.Value.Arrived <= MaxIdleMilliseconds)
            .Select(pair => new Saved(pair.Key, pair.Value)),
    ];

    public void Restore(ReadOnlySpan<Saved> flows)
    {
        foreach (var flow in flows)
        {
            (flow.Entry.HasEnded ? _ended : _live).Set(flow.Key, flow.Entry);
        }
    }

    public void Subtract(ref FlowRecord flow, Template template, RecordValues values, uint sequence, in Arrival arrival)
    {
        if ((flow.Bytes | flow.Packets | flow.ReverseBytes | flow.ReversePackets) == 0)
        {
            return;
        }

        var now = EntryOf(flow, template, values, sequence, arrival);

        // A flow's id identifies it whatever its path. Without an id, only ports and a start time can show that a flow has
        // changed its path.
        var isPathFixed = flow.ConnectionId == 0 && !(now.HasStart && template.Has(Field.SourcePort));
        var key = new Key(flow.Exporter, values.Identity + (isPathFixed ? values.Path : 0), flow.Domain);
        var hasLatest = TryGet(key, out var latest);
        var last = latest;
        var isLatest = hasLatest && (latest.Path, latest.Port) == (now.Path, now.Port) && IsSameFlow(template, latest, now);
        var isAside = !isLatest && TryGet(Aside(key, now), out last) && IsSameFlow(template, last, now);
        if (!isLatest && !isAside && hasLatest && HasMoved(template, latest, now))
        {
            (last, isLatest) = (latest, true);
        }

        if (isLatest || isAside)
        {
            if (flow.ConnectionId == 0 && IsGuess(last, now))
            {
                arrival.Counters.Count(DecodeError.AmbiguousTotal);
            }

            if (!Continue(ref flow, template, last, now))
            {
                return;
            }
        }
        else if (arrival.Now - (flow.End - flow.Start) < _forgottenUpTo)
        {
            arrival.Counters.Count(DecodeError.ForgottenTotal);
        }

        if (isAside)
        {
            _live.Remove(Aside(key, now));
            _ended.Remove(Aside(key, now));
        }

        // Without start times, two flows with one name from one UDP port cannot be told apart.
        if (hasLatest && !isLatest && (latest.HasStart || now.HasStart || latest.Port != now.Port))
        {
            Remember(Aside(key, latest), latest);
        }

        Remember(key, now);
    }

    private static Entry EntryOf(in FlowRecord flow, Template template, RecordValues values, uint sequence, in Arrival arrival)
    {
        // An uptime is steadier than the date that is worked out from it. Elements 322 to 325 time an event, not a packet.
        var (kind, mark) = template.Start.Id switch
        {
            not StartDelta when values[Field.Start] != 0 => (Mark.Start, flow.Start),
            _ when values[Field.StartUptime] != 0 => (Mark.Start, (long)values[Field.StartUptime]),
            var id when id == StartDelta || template.Has(Field.Duration) => (Mark.RoughStart, flow.Start),
            _ when values[Field.EndUptime] != 0 => (Mark.LastPacket, (long)values[Field.EndUptime]),
            _ when values[Field.End] != 0 && template.End.Id < EndDelta => (Mark.LastPacket, flow.End),
            _ => (Mark.None, 0L),
        };
        var hasEnded = values[Field.EndReason] is 1 or (>= 3 and <= 5) || flow.Event == FirewallEvent.TornDown;
        return new(
            flow.Bytes, flow.Packets, flow.ReverseBytes, flow.ReversePackets, flow.ConnectionId == 0 ? values.Path : 0,
            mark, flow.End - flow.Start, flow.End, arrival.Now, sequence, arrival.Port, kind, hasEnded);
    }

    // The start is rounded to four seconds, so that jitter seldom changes the key.
    private static Key Aside(Key key, in Entry entry)
    {
        var start = entry.HasStart ? (ulong)entry.Time >> 12 : 0;
        return key with { Identity = key.Identity + entry.Path + (start << 17 | 1u << 16 | entry.Port) * 0x9E37_79B9_7F4A_7C15 };
    }

    /// <summary>Reduces the flow to what it has added. False if a later record came first and has counted its traffic.</summary>
    private static bool Continue(ref FlowRecord flow, Template template, in Entry last, in Entry now)
    {
        var grew = Growth(template, last, now, mayWrap: now.Kind == Mark.Start && OrderOf(last, now) > 0);
        if (grew is null && OrderOf(last, now) < 0)
        {
            Take(ref flow, template, default);
            return false;
        }

        // Totals that fall in a later record have started again from 0.
        Take(ref flow, template, grew ?? now);
        flow.Start = grew is null && !now.HasStart ? flow.Start : Math.Min(last.End, flow.End);
        return true;
    }

    private static long OrderOf(in Entry last, in Entry now) =>
        now.End != last.End ? now.End - last.End : (int)(now.Sequence - last.Sequence);

    private static bool IsSameFlow(Template template, in Entry last, in Entry now) => (last.HasStart, now.HasStart) switch
    {
        (true, true) => IsSameStart(last, now),
        (true, false) or (false, true) => false,
        _ when last.HasEnded => OrderOf(last, now) < 0 || now with { Arrived = last.Arrived } == last,
        _ => now.End - last.End <= MaxIdleMilliseconds && (OrderOf(last, now) < 0 || CouldFollow(template, last, now)),
    };

    // A new flow cannot begin before the old one's last packet, so a start within the other flow differs only by jitter.
    private static bool IsSameStart(in Entry last, in Entry now)
    {
        var apart = Math.Abs(now.Time - last.Time);
        var tolerance = now.Kind == Mark.RoughStart ? StartTolerance : RoundingTolerance;
        return apart == 0 || (apart <= StartTolerance && apart < (now.Time > last.Time ? last.Length : now.Length))
            || (apart <= tolerance && !last.HasEnded && now.Length > last.Length);
    }

    // A later packet adds to the totals, and to bytes and packets alike.
    private static bool CouldFollow(Template template, in Entry last, in Entry now) => now.HasTotalsOf(last)
        ? now.Kind != Mark.LastPacket || now.Time == last.Time
        : !(template.IsTotal(Field.Bytes) && template.IsTotal(Field.Packets) && now.Packets != 0)
            || (now.Bytes == last.Bytes) == (now.Packets == last.Packets);

    /// <summary>Whether a flow goes on by another path or from another port, and is not a second one beside it.</summary>
    private static bool HasMoved(Template template, in Entry last, in Entry now) =>
        IsSameFlow(template, last, now) && now.End >= last.End && Growth(template, last, now, mayWrap: false) is not null
        && (now.Path != last.Path
            ? !last.HasEnded && now.End - last.End >= ShortestTimeout
            : (now.End > last.End || !now.HasTotalsOf(last)) && (now.HasStart || (int)(now.Sequence - last.Sequence) > 0));

    private static bool IsGuess(in Entry last, in Entry now) => now.Path != last.Path
        || (!now.HasStart && now.Port != last.Port) || (now.Kind == Mark.None && now.End > last.End && now.HasTotalsOf(last));

    /// <summary>Null if a total fell.</summary>
    private static Entry? Growth(Template template, in Entry last, in Entry now, bool mayWrap)
    {
        var fell = false;
        var growth = new Entry
        {
            Bytes = Of(Field.Bytes, last.Bytes, now.Bytes),
            Packets = Of(Field.Packets, last.Packets, now.Packets),
            ReverseBytes = Of(Field.ReverseBytes, last.ReverseBytes, now.ReverseBytes),
            ReversePackets = Of(Field.ReversePackets, last.ReversePackets, now.ReversePackets),
        };
        return fell ? null : growth;

        ulong Of(Field field, ulong before, ulong after)
        {
            if (after >= before || !template.IsTotal(field))
            {
                return after - before;
            }

            fell |= !(mayWrap && template.Is32Bits(field) && before is > int.MaxValue and <= uint.MaxValue);
            return (uint)(after - before);
        }
    }

    private static void Take(ref FlowRecord flow, Template template, in Entry added)
    {
        flow.Bytes = template.IsTotal(Field.Bytes) ? added.Bytes : flow.Bytes;
        flow.Packets = template.IsTotal(Field.Packets) ? added.Packets : flow.Packets;
        flow.ReverseBytes = template.IsTotal(Field.ReverseBytes) ? added.ReverseBytes : flow.ReverseBytes;
        flow.ReversePackets = template.IsTotal(Field.ReversePackets) ? added.ReversePackets : flow.ReversePackets;
        flow.IsRepeat |= (flow.Bytes | flow.Packets | flow.ReverseBytes | flow.ReversePackets) == 0;
    }

    private bool TryGet(Key key, out Entry entry) => _live.TryGet(key, out entry) || _ended.TryGet(key, out entry);

    private void Remember(Key key, in Entry entry)
    {
        if (entry.HasEnded)
        {
            _live.Remove(key);
            _ended.Set(key, entry);
            return;
        }

        _ended.Remove(key);
        if (_live.Set(key, entry))
        {
            (_forgottenUpTo, _generationBegan) = (_generationBegan, entry.Arrived);
        }
    }

    /// <summary>Which time identifies an entry's flow: the best one that its record has.</summary>
    internal enum Mark : byte
    {
        None,
        LastPacket,

        /// <summary>Worked out from a duration or from the export time.</summary>
        RoughStart,
        Start,
    }

    // Written to a file as they lie in memory: a change to these three needs a new version in DecoderFiles.
    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct Saved(Key Key, Entry Entry);

    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct Key(FlowAddress Exporter, ulong Identity, uint Domain)
    {
        // Senders choose these numbers, so the hash is seeded.
        public override int GetHashCode() => HashCode.Combine(Exporter, (uint)Identity, (uint)(Identity >> 32), Domain);
    }

    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct Entry(
        ulong Bytes, ulong Packets, ulong ReverseBytes, ulong ReversePackets, ulong Path, long Time, long Length, long End,
        long Arrived, uint Sequence, ushort Port, Mark Kind, bool HasEnded)
    {
        public bool HasStart => Kind >= Mark.RoughStart;

        public bool HasTotalsOf(in Entry other) =>
            (Bytes, Packets) == (other.Bytes, other.Packets)
            && (ReverseBytes, ReversePackets) == (other.ReverseBytes, other.ReversePackets);
    }
}
