using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Applications;

/// <summary>Lends buffers to the flows whose first message is split. When all are out, each is taken back in turn.</summary>
internal sealed class MessageBuffers
{
    public const int MaxBuffers = 1024;

    private const int Nobody = -1;

    private readonly List<MessageBuffer> _all = [];
    private readonly int[] _borrowers = new int[MaxBuffers];
    private readonly Stack<ushort> _free = [];
    private int _lastTakenBack;

    public MessageBuffer? Find(ushort number, int flow) =>
        number != 0 && _borrowers[number - 1] == flow ? _all[number - 1] : null;

    /// <summary>An empty buffer for a message that starts at this place. It replaces the one that the flow had.</summary>
    public MessageBuffer Take(ref ushort number, in StreamPlace place, bool isFirst)
    {
        Release(ref number, place.Flow);
        if (!_free.TryPop(out number))
        {
            if (_all.Count < MaxBuffers)
            {
                _all.Add(new());
            }

            number = (ushort)(_lastTakenBack = _lastTakenBack % MaxBuffers + 1);
        }

        _borrowers[number - 1] = place.Flow;
        _all[number - 1].Reset(place.Side, place.Sequence, isFirst);
        return _all[number - 1];
    }

    public void Release(ref ushort number, int flow)
    {
        if (Find(number, flow) is not null)
        {
            _borrowers[number - 1] = Nobody;
            _free.Push(number);
        }

        number = 0;
    }
}
