namespace Argus.Head.Alerting.Delivery;

/// <summary>A wait that a step of the wall clock neither lengthens nor ends.</summary>
internal sealed class DeliveryTimer(TimeProvider time)
{
    private long _started;
    private TimeSpan _length;

    public bool IsRunning => _length > TimeSpan.Zero && time.GetElapsedTime(_started) < _length;

    public void Start(TimeSpan length) => (_started, _length) = (time.GetTimestamp(), length);

    public void Stop() => _length = TimeSpan.Zero;
}
