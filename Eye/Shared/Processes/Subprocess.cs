using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace Argus.Eye.Shared.Processes;

/// <param name="ExitCode">128 plus the signal, for a process that a signal ended.</param>
/// <param name="Errors">The end of standard error, where programs put the cause.</param>
internal sealed record FinishedProcess(int ExitCode, byte[] Output, byte[] Errors);

/// <summary>A program run without a shell. Disposing it ends it, and all that it started.</summary>
internal sealed partial class Subprocess : IDisposable
{
    private const int MaxOutputBytes = 4 << 20;
    private const int KeptErrorBytes = 600;
    private const int Sigkill = 9;

    // Time for a filter such as tee, which a script started, to pass on the last of its output.
    private static readonly TimeSpan ChildrenGrace = TimeSpan.FromMilliseconds(500);

    private static bool _withholdsRawSockets;

    private readonly Process _process;
    private readonly bool _leadsGroup;
    private readonly SafeHandle? _job;

    private Subprocess(Process process, bool leadsGroup, SafeHandle? job) =>
        (_process, _leadsGroup, _job) = (process, leadsGroup, job);

    /// <summary>For a program that was started with no input of its own.</summary>
    public Stream Input => _process.StandardInput.BaseStream;

    public Stream Output => _process.StandardOutput.BaseStream;

    public Stream Errors => _process.StandardError.BaseStream;

    /// <summary>The bytes of <see cref="Input"/> that it has not read yet; 0 where the system does not tell.</summary>
    public int UnreadInput
    {
        get
        {
            const int BytesToRead = 0x541B;
            try
            {
                return OperatingSystem.IsLinux() && Input is PipeStream pipe
                    && Control(pipe.SafePipeHandle, BytesToRead, out var bytes) == 0 ? bytes : 0;
            }
            catch (ObjectDisposedException)
            {
                return 0;
            }
        }
    }

    /// <summary>The right to capture was granted to the Eye. From now on, the programs that it runs do not inherit it.</summary>
    public static void WithholdRawSockets() => _withholdsRawSockets = OperatingSystem.IsLinux();

    /// <param name="input">Null to keep <see cref="Input"/> open.</param>
    public static Subprocess Start(
        string path, IReadOnlyList<string> arguments, string folder, Action<IDictionary<string, string?>>? setVariables = null,
        string? input = "")
    {
        RequireExecutable(path);

        // Only a process group finds children whose parent has died, and .NET cannot start one by itself.
        var setsid = OperatingSystem.IsWindows() ? null : Array.Find(["/usr/bin/setsid", "/bin/setsid"], File.Exists);
        var start = OperatingSystem.IsWindows()
            ? WindowsCommand.For(path, arguments, Environment.SystemDirectory)
            : new(setsid ?? path, setsid is null ? arguments : [path, .. arguments]);
        start.WorkingDirectory = folder;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment.Remove("ARGUS_TOKEN");
        setVariables?.Invoke(start.Environment);
        try
        {
            // Capabilities belong to a thread, so this is done on the one that forks.
            const int Ambient = 47, Lower = 3, RawSockets = 13;
            _ = _withholdsRawSockets ? SetProcessOption(Ambient, Lower, RawSockets, 0, 0) : 0;
            SafeHandle? job = null;
            var process = OperatingSystem.IsWindows() ? WindowsJob.Start(start, out job) : Process.Start(start)!;
            _ = input is null ? null : FeedAsync(process.StandardInput.BaseStream, input);
            return new(process, setsid is not null, job);
        }
        catch (Win32Exception e)
        {
            throw new SubprocessException($"cannot run {path}: {Marshal.GetPInvokeErrorMessage(e.NativeErrorCode)}");
        }
    }

    /// <summary>
    /// Waits for the program, but not for children that it leaves holding its output open, once it has printed.
    /// </summary>
    public Task<FinishedProcess> FinishAsync(CancellationToken cancellation) => FinishAsync(awaitsChildren: false, cancellation);

    /// <summary>For a program that is run for what it does, which its children may still be doing.</summary>
    public Task<FinishedProcess> FinishWithChildrenAsync(CancellationToken cancellation) =>
        FinishAsync(awaitsChildren: true, cancellation);

    /// <summary>Gives the exit code of a program whose pipes the caller serves.</summary>
    public async Task<int> ExitAsync(CancellationToken cancellation)
    {
        await _process.WaitForExitAsync(cancellation);
        return _process.ExitCode;
    }

    public void Dispose()
    {
        EndTree();
        Input.Dispose();
        _process.StandardOutput.Dispose();
        _process.StandardError.Dispose();
        _process.Dispose();
        _job?.Dispose();
    }

    private static async Task FeedAsync(Stream pipe, string input)
    {
        try
        {
            await using (pipe)
            {
                await pipe.WriteAsync(Encoding.UTF8.GetBytes(input));
            }
        }
        catch (IOException)
        {
            // A program need not read its input. Its exit status says whether it worked.
        }
    }

    private static void RequireExecutable(string path)
    {
        if (!File.Exists(path))
        {
            throw new SubprocessException($"cannot run {path}: there is no such file");
        }

        const UnixFileMode Executable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        if (!OperatingSystem.IsWindows() && (File.GetUnixFileMode(path) & Executable) == 0)
        {
            throw new SubprocessException($"cannot run {path}: it is not executable; try chmod +x");
        }
    }

    private async Task<FinishedProcess> FinishAsync(bool awaitsChildren, CancellationToken cancellation)
    {
        using var ended = new CancellationTokenSource();
        var printed = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var output = ReadOutputAsync(new(_process.StandardOutput.BaseStream, ended.Token), printed, cancellation);
        var errors = ReadEndOfErrorsAsync(new(_process.StandardError.BaseStream, ended.Token), cancellation);
        Task closed = Task.WhenAll(output, errors);
        await _process.WaitForExitAsync(cancellation);
        if (_process.ExitCode == 0)
        {
            // A script that has printed nothing may have left that to a child.
            await (awaitsChildren ? closed : Task.WhenAny(output, printed.Task)).WaitAsync(cancellation);
        }

        await Task.WhenAny(closed, Task.Delay(ChildrenGrace, cancellation));
        EndTree();
        await ended.CancelAsync();
        return OperatingSystem.IsWindows()
            ? new(_process.ExitCode, ConsoleText.ToUtf8(await output), ConsoleText.ToUtf8(await errors))
            : new(_process.ExitCode, await output, await errors);
    }

    private async Task<byte[]> ReadOutputAsync(OutputPipe pipe, TaskCompletionSource printed, CancellationToken cancellation)
    {
        using var output = new MemoryStream();
        var buffer = new byte[8192];
        while (await pipe.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            if (output.Length + count > MaxOutputBytes)
            {
                EndTree();
                throw new SubprocessException($"printed more than the limit of {MaxOutputBytes >> 20} MiB");
            }

            output.Write(buffer, 0, count);
            printed.TrySetResult();
        }

        return output.ToArray();
    }

    private static async Task<byte[]> ReadEndOfErrorsAsync(OutputPipe pipe, CancellationToken cancellation)
    {
        byte[] kept = [];
        var buffer = new byte[4096];
        while (await pipe.ReadAsync(buffer, cancellation) is > 0 and var count)
        {
            kept = [.. kept, .. buffer.AsSpan(0, count)];
            kept = kept[Math.Max(0, kept.Length - KeptErrorBytes)..];
        }

        return kept;
    }

    private void EndTree()
    {
        try
        {
            // First by descent, which also finds children that left the group.
            if (!_process.HasExited)
            {
                _process.Kill(entireProcessTree: true);
            }
        }
        catch (AggregateException)
        {
            // A child of another user, as under sudo, is beyond our reach. The program's own error says more than this one.
        }

        if (OperatingSystem.IsWindows())
        {
            (_job as WindowsJob)?.End();
        }
        else if (_leadsGroup)
        {
            // Fails when the group is already empty, which is the usual case.
            _ = SendSignal(-_process.Id, Sigkill);
        }
    }

    [LibraryImport("libc", EntryPoint = "kill")]
    private static partial int SendSignal(int processId, int signal);

    [LibraryImport("libc", EntryPoint = "ioctl")]
    private static partial int Control(SafeHandle file, nuint request, out int answer);

    [LibraryImport("libc", EntryPoint = "prctl")]
    private static partial int SetProcessOption(int option, nuint second, nuint third, nuint fourth, nuint fifth);
}
