namespace Argus.Eye.Flows.Capture;

/// <summary>Joins the fragments of IP packets, in whatever order they come.</summary>
internal sealed class FragmentAssembler
{
    private const int MaxPending = 256;
    private const int MaxFragments = 256;
    private const int TimeoutMilliseconds = 30_000;

    private readonly OrderedDictionary<(FlowAddress, FlowAddress, uint), Pending> _pending = [];
    private long _abandoned;

    /// <summary>Packets of which some fragment has not come.</summary>
    public long Incomplete => _abandoned + _pending.Count;

    /// <summary>Gives the whole payload once this fragment completes it.</summary>
    public byte[]? Add(IpPacket fragment, long now)
    {
        while (_pending.Count > 0 && (_pending.Count > MaxPending || now - _pending.GetAt(0).Value.Since > TimeoutMilliseconds))
        {
            _pending.RemoveAt(0);
            _abandoned++;
        }

        var key = (fragment.Source, fragment.Destination, fragment.FragmentId);
        if (!_pending.TryGetValue(key, out var packet))
        {
            _pending[key] = packet = new(now);
        }

        var whole = packet.Add(fragment);
        if (whole is not null)
        {
            _pending.Remove(key);
        }

        return whole;
    }

    private sealed class Pending(long since)
    {
        private readonly SortedList<int, byte[]> _parts = [];
        private int _held;
        private int _length = int.MaxValue;

        public long Since => since;

        public byte[]? Add(IpPacket fragment)
        {
            if (_parts.Count < MaxFragments && _held + fragment.Payload.Length <= ushort.MaxValue
                && _parts.TryAdd(fragment.FragmentOffset, fragment.Payload.ToArray()))
            {
                _held += fragment.Payload.Length;
                _length = fragment.MoreFragments ? _length : fragment.FragmentOffset + fragment.Payload.Length;
            }

            return _held == _length ? Join() : null;
        }

        private byte[]? Join()
        {
            var whole = new byte[_length];
            var filled = 0;
            foreach (var (offset, part) in _parts)
            {
                if (offset != filled)
                {
                    return null;
                }

                part.CopyTo(whole, offset);
                filled += part.Length;
            }

            return whole;
        }
    }
}
