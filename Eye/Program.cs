using System.Runtime.InteropServices;
using Argus.Eye.Commands;
using Argus.Eye.Probes;

namespace Argus.Eye;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        using var stopping = new CancellationTokenSource();
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var output = Console.OpenStandardOutput();
        var machine = ProbeContext.ThisMachine(TimeProvider.System);
        return await new EyeCommandLine(machine, output, new Diagnostics(Console.Error)).RunAsync(args, stopping.Token);

        // A second signal ends the process at once, unless a command passes it on.
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel |= !stopping.IsCancellationRequested;
            stopping.Cancel();
        }
    }
}
