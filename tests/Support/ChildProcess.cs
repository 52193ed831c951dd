using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Argus.Support;

public sealed record ProcessResult(int ExitCode, string Output, string Errors);

/// <summary>A real process whose output is collected, and which ends with the test.</summary>
public sealed class ChildProcess : IDisposable
{
    private const int Sigterm = 15;

    private readonly Process _process;
    private readonly TempFolder _state = new();
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _errors = new();
    private readonly Task _collecting;

    public ChildProcess(string program, IEnumerable<string> arguments, Dictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // Our programs must find the runtime that runs the tests, wherever it is installed.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));

        // An Eye must not replay what the Eye of another test spooled.
        start.Environment["XDG_STATE_HOME"] = _state.Path;
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _collecting = Task.WhenAll(CollectAsync(_process.StandardOutput, _output), CollectAsync(_process.StandardError, _errors));
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Read(_output);

    public string Errors => Read(_errors);

    public static Task<ProcessResult> RunAsync(string program, params string[] arguments) =>
        RunAsync(program, arguments, input: "");

    public static async Task<ProcessResult> RunAsync(
        string program, IEnumerable<string> arguments, string input = "", Dictionary<string, string?>? environment = null)
    {
        using var child = new ChildProcess(program, arguments, environment);
        await child._process.StandardInput.BaseStream.WriteAsync(Encoding.UTF8.GetBytes(input));
        child._process.StandardInput.Close();
        return await child.WaitAsync();
    }

    public async Task<ProcessResult> WaitAsync()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _collecting).WaitAsync(Eventually.Deadline);
        return new(_process.ExitCode, Output, Errors);
    }

    /// <summary>Sends SIGTERM and waits for the end.</summary>
    public Task<ProcessResult> StopAsync()
    {
        Prerequisite.Linux();
        _ = SendSignal(_process.Id, Sigterm);
        return WaitAsync();
    }

    /// <summary>Ends the process as kill -9 does.</summary>
    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        _state.Dispose();
    }

    private static async Task CollectAsync(StreamReader reader, StringBuilder text)
    {
        var buffer = new char[4096];
        while (await reader.ReadAsync(buffer) is > 0 and var count)
        {
            lock (text)
            {
                text.Append(buffer, 0, count);
            }
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int SendSignal(int processId, int signal);
}
