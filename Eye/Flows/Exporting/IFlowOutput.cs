using Argus.Eye.Flows.Decoding;

namespace Argus.Eye.Flows.Exporting;

/// <summary>Takes whole records in a format of its own. The bytes are valid only during the call.</summary>
internal delegate void ChunkWriter(ReadOnlySpan<byte> chunk, int records);

/// <summary>Gathers records into chunks for a <see cref="ChunkWriter"/>.</summary>
internal interface IFlowOutput : IFlowSink
{
    /// <summary>Hands on what it has gathered.</summary>
    void Flush();
}

/// <summary>Where chunks go. Writing may block, and throws an <see cref="IOException"/> that names the cause.</summary>
internal interface IChunkTarget : IDisposable
{
    void Write(ReadOnlySpan<byte> chunk);
}
