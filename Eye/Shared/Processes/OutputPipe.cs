using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Argus.Eye.Shared.Processes;

/// <summary>A program's output, which a child that lives on could otherwise hold open for ever.</summary>
/// <param name="ended">From then on, the output ends with what the pipe holds.</param>
internal sealed partial class OutputPipe(Stream pipe, CancellationToken ended)
{
    private const short PollIn = 1;

    /// <summary>The number of bytes read; 0 at the end.</summary>
    public async Task<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(ended, cancellation);
        try
        {
            return await pipe.ReadAsync(buffer, either.Token);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            // A busy Eye may not yet have read all that was written in time.
            return IsEmpty() ? 0 : await pipe.ReadAsync(buffer, cancellation);
        }
    }

    // Only Unix can say, so elsewhere the pipe is read until it closes.
    private bool IsEmpty()
    {
        if (OperatingSystem.IsWindows() || pipe is not PipeStream { SafePipeHandle: var handle })
        {
            return false;
        }

        var request = new PollRequest { Descriptor = (int)handle.DangerousGetHandle(), Events = PollIn };
        return Poll(ref request, 1, 0) == 0;
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
