using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Argus.Eye.Jobs;

/// <summary>A job on a system other than Linux. Ctrl+C reaches it through the console.</summary>
internal sealed class PortableJobProcess : IJobProcess
{
    private static readonly TimeSpan ChildrenGrace = TimeSpan.FromMilliseconds(500);

    private readonly Process _process;
    private int _writing;

    /// <exception cref="JobStartException">It cannot be started.</exception>
    public PortableJobProcess(string[] command, OutputTail? tail)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = tail is not null,
            RedirectStandardError = tail is not null,
        };
        start.Environment.Remove("ARGUS_TOKEN");
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception e)
        {
            throw new JobStartException(Marshal.GetPInvokeErrorMessage(e.NativeErrorCode), e.NativeErrorCode is 2 or 3);
        }

        Exit = ExitAsync();
        Output = tail is null ? Task.CompletedTask : EndOfOutputAsync(Task.WhenAll(
            CopyAsync(_process.StandardOutput.BaseStream, Console.OpenStandardOutput(), tail),
            CopyAsync(_process.StandardError.BaseStream, Console.OpenStandardError(), tail)));
    }

    public Task<JobExit> Exit { get; }

    public Task Output { get; }

    public string? OutputFailure { get; private set; }

    public void Dispose() => _process.Dispose();

    private async Task<JobExit> ExitAsync()
    {
        await _process.WaitForExitAsync();
        return new(_process.ExitCode);
    }

    // The job's children may hold the pipes open.
    private async Task EndOfOutputAsync(Task copying)
    {
        await Exit;
        do
        {
            await Task.WhenAny(copying, Task.Delay(ChildrenGrace));
        }
        while (Volatile.Read(ref _writing) > 0);
    }

    private async Task CopyAsync(Stream pipe, Stream target, OutputTail tail)
    {
        var buffer = new byte[64 << 10];
        while (await pipe.ReadAsync(buffer) is > 0 and var count)
        {
            Interlocked.Increment(ref _writing);
            tail.Add(buffer.AsSpan(0, count));
            try
            {
                await target.WriteAsync(buffer.AsMemory(0, count));
            }
            catch (IOException e)
            {
                OutputFailure ??= e.Message;
            }

            Interlocked.Decrement(ref _writing);
        }
    }
}
