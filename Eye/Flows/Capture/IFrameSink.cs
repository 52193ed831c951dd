namespace Argus.Eye.Flows.Capture;

internal interface IFrameSink
{
    void Add(in Frame frame);

    /// <summary>No frame from before this time is still to come.</summary>
    void Advance(long unixMicroseconds);

    /// <summary>No frame at all is still to come.</summary>
    void Flush();
}
