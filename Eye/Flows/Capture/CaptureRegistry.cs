namespace Argus.Eye.Flows.Capture;

/// <summary>The captures of one Eye.</summary>
internal sealed class CaptureRegistry(TimeProvider time)
{
    private readonly List<SharedCapture> _captures = [];

    /// <summary>The capture that will feed the tap: one that is there already, if they can share.</summary>
    public SharedCapture Join(CaptureTap tap)
    {
        if (_captures.Find(capture => capture.TryJoin(tap)) is not { } joined)
        {
            _captures.Add(joined = new(time));
            joined.TryJoin(tap);
        }

        return joined;
    }
}
