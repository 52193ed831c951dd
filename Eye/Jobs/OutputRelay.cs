using System.Runtime.InteropServices;

namespace Argus.Eye.Jobs;

/// <summary>Copies from the pipe that a job prints into to one of the wrapper's own outputs.</summary>
internal sealed class OutputRelay(int pipe, int target, OutputTail? tail)
{
    // Time for a filter such as tee, which a script started, to pass on the last of its output.
    private const int GraceMilliseconds = 100;

    private readonly byte[] _buffer = new byte[64 << 10];

    public string? Failure { get; private set; }

    /// <param name="ended">A pipe that is closed when the job has ended.</param>
    public void Run(int ended)
    {
        try
        {
            if (CopyWhileRunning(ended) && CopyRest())
            {
                // The job's children still have the pipe, and would die of SIGPIPE if nobody read it.
                Spawn.Detached([File.Exists("/bin/cat") ? "/bin/cat" : "cat"], [], pipe, target);
            }
        }
        catch (IOException)
        {
            // The job itself has been served.
        }
        finally
        {
            _ = Libc.Close(pipe);
        }
    }

    private bool CopyWhileRunning(int ended)
    {
        while (true)
        {
            Span<PollRequest> requests = new PollRequest[] { new(pipe, PollRequest.In), new(ended, PollRequest.In) };
            _ = Libc.Poll(requests, 2, -1);
            if (requests[1].Happened != 0)
            {
                return true;
            }

            if (requests[0].Happened != 0 && Copy() == 0)
            {
                return false;
            }
        }
    }

    /// <returns>Whether the pipe is still open.</returns>
    private bool CopyRest()
    {
        const int BytesToRead = 0x541B;
        _ = Libc.Control(pipe, BytesToRead, out var unread);
        var end = Environment.TickCount64 + GraceMilliseconds;
        for (long left = GraceMilliseconds; left > 0 || unread > 0; left = end - Environment.TickCount64)
        {
            if (Libc.Poll([new(pipe, PollRequest.In)], 1, (int)Math.Max(left, 0)) > 0)
            {
                var count = Copy();
                if (count == 0)
                {
                    return false;
                }

                unread = Math.Max(0, unread - count);
            }
        }

        return true;
    }

    /// <returns>0 at the end, and when the reader has gone, which the job then learns as it would have.</returns>
    private int Copy()
    {
        int count;
        while ((count = (int)Libc.Read(pipe, _buffer, _buffer.Length)) < 0)
        {
            if (Marshal.GetLastPInvokeError() != Libc.Interrupted)
            {
                return 0;
            }
        }

        tail?.Add(_buffer.AsSpan(0, count));
        for (var rest = _buffer.AsSpan(0, count); rest.Length > 0;)
        {
            var written = (int)Libc.Write(target, rest, rest.Length);
            switch (written < 0 ? Marshal.GetLastPInvokeError() : 0)
            {
                case 0 or Libc.Interrupted:
                    rest = rest[Math.Max(written, 0)..];
                    break;
                case Libc.TryAgain:
                    _ = Libc.Poll([new(target, PollRequest.Out)], 1, -1);
                    break;
                case Libc.BrokenPipe:
                    return 0;
                case var error:
                    Failure ??= Marshal.GetPInvokeErrorMessage(error);
                    return count;
            }
        }

        return count;
    }
}
