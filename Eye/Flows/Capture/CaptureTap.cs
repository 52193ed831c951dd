namespace Argus.Eye.Flows.Capture;

/// <summary>One line's share of a capture. The capture's thread feeds it, and any thread may read its counts.</summary>
internal sealed class CaptureTap(CaptureSettings settings, IFrameSink sink)
{
    private string? _failure;
    private ulong _frames;
    private ulong _drops;

    public CaptureSettings Settings => settings;

    /// <summary>Null where the kernel's filter is this line's own.</summary>
    public PacketFilter? Filter { get; set; }

    /// <summary>Why nothing is being captured now.</summary>
    public string? Outage { get; set; }

    public ulong Frames => Volatile.Read(ref _frames);

    /// <summary>Of the whole capture, since nobody knows whose packets they were.</summary>
    public ulong Drops => Volatile.Read(ref _drops);

    /// <summary>Why a packet was lost in this process, if one was since the last call.</summary>
    public string? TakeFailure() => Interlocked.Exchange(ref _failure, null);

    /// <param name="filtered">The frame as the filter should see it.</param>
    public void Take(in Frame frame, in Frame filtered)
    {
        try
        {
            if (Filter?.Passes(filtered) != false)
            {
                _frames++;
                sink.Add(frame);
            }
        }
        catch (Exception e)
        {
            Fail(e);
        }
    }

    public void Advance(long unixMicroseconds, uint newDrops)
    {
        _drops += newDrops;
        try
        {
            sink.Advance(unixMicroseconds);
        }
        catch (Exception e)
        {
            Fail(e);
        }
    }

    public void Flush() => sink.Flush();

    // Even a bug in the meter must not end the capture.
    private void Fail(Exception error) => _failure = $"a packet on {settings.Interface} could not be handled: {error.Message}";
}
