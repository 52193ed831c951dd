using System.Runtime.InteropServices;

namespace Argus.Eye.Jobs;

/// <summary>A job in the wrapper's own process group, so that a terminal and a kill of the group reach it too.</summary>
internal sealed class LinuxJobProcess : IJobProcess
{
    private readonly Lock _turn = new();
    private readonly List<PosixSignalRegistration> _signals = [];
    private readonly List<OutputRelay> _relays = [];
    private readonly TaskCompletionSource _abandoned = new(TaskCreationOptions.RunContinuationsAsynchronously);

    // 0 once it has ended.
    private int _id;

    /// <exception cref="JobStartException">It cannot be started.</exception>
    public LinuxJobProcess(string[] command, OutputTail? tail)
    {
        var ended = NewPipe();
        List<int> writers = [];

        // Two pipes into one file would mix up the order of the lines.
        var output = Relayed(1);
        var errors = output != 1 && IsOpen(2) && FileStatus.Of(1)?.Identity == FileStatus.Of(2)?.Identity ? output : Relayed(2);

        // A signal that comes meanwhile waits for the job.
        lock (_turn)
        {
            foreach (var signal in (int[])[Libc.Hup, Libc.Int, Libc.Quit, Libc.Usr1, Libc.Usr2, Libc.Term])
            {
                _signals.Add(PosixSignalRegistration.Create((PosixSignal)signal, context => Pass(context, signal)));
            }

            // As process 1, or if its caller ignores SIGCHLD, .NET would collect the job's status and drop it.
            _ = Libc.SetHandler(Libc.Child, 0);
            _id = Spawn.Job(command, output, errors);
        }

        writers.ForEach(writer => _ = Libc.Close(writer));
        Exit = Task.Factory.StartNew(() => Wait(ended[1]), TaskCreationOptions.LongRunning);
        var copying =
            _relays.ConvertAll(relay => Task.Factory.StartNew(() => relay.Run(ended[0]), TaskCreationOptions.LongRunning));
        Output = Task.WhenAny(Task.WhenAll(copying), _abandoned.Task);

        int Relayed(int target)
        {
            if (tail is null || !IsOpen(target))
            {
                return target;
            }

            var ends = NewPipe();
            _relays.Add(new(ends[0], target, tail));
            writers.Add(ends[1]);
            return ends[1];
        }
    }

    public Task<JobExit> Exit { get; }

    public Task Output { get; }

    public string? OutputFailure => _relays.Find(relay => relay.Failure is not null)?.Failure;

    /// <summary>Ends this process as the signal ended the job, since a shell tells that from an exit status.</summary>
    public static void DieOf(int signal)
    {
        const int MayDumpCore = 4;
        _ = Libc.SetProcessOption(MayDumpCore, 0, 0, 0, 0);
        _ = Libc.SetHandler(signal, 0);
        _ = Libc.Raise(signal);
    }

    public void Dispose() => _signals.ForEach(signal => signal.Dispose());

    // If the caller closed it, the number is unused or belongs to a file of the runtime, which closes on exec.
    private static bool IsOpen(int descriptor) => Libc.FileControl(descriptor, 1) == 0;

    private static int[] NewPipe()
    {
        var ends = new int[2];
        return Libc.MakePipe(ends, Libc.CloseOnExec) == 0
            ? ends
            : throw new JobStartException(Marshal.GetLastPInvokeErrorMessage(), isMissing: false);
    }

    private void Pass(PosixSignalContext context, int signal)
    {
        context.Cancel = true;
        lock (_turn)
        {
            if (_id == 0)
            {
                // The reader of the output may never take the rest.
                _ = signal is Libc.Usr1 or Libc.Usr2 || _abandoned.TrySetResult();
            }
            else if (signal is not (Libc.Int or Libc.Quit) || Libc.ForegroundGroup(0) != Libc.OwnGroup())
            {
                // What is typed at the terminal has reached the job already.
                _ = Libc.Kill(_id, signal);
            }
        }
    }

    private JobExit Wait(int ended)
    {
        int status, found;
        do
        {
            found = Libc.Wait(_id, out status, 0);
        }
        while (found < 0 && Marshal.GetLastPInvokeError() == Libc.Interrupted);

        lock (_turn)
        {
            _id = 0;
        }

        _ = Libc.Close(ended);
        return found < 0 ? new(255) : (status & 0x7F) is > 0 and var signal ? new(128 + signal, signal) : new(status >> 8 & 0xFF);
    }
}
