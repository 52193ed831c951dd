using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>The Head's end of one <see cref="StylesheetWorker"/>.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private readonly Process _process;
    private volatile Limit? _fatalLimit;

    public WorkerProcess(int memory)
    {
        Memory = memory;
        var start = ThisProgram();
        start.ArgumentList.Add(StylesheetWorker.Argument);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = StylesheetWorker.Encoding;
        start.Environment["DOTNET_GCHeapHardLimit"] = $"{memory:x}";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        _process = Process.Start(start)!;
        _process.ErrorDataReceived += (_, line) => _fatalLimit ??= LimitBehind(line.Data);
        _process.BeginErrorReadLine();
    }

    public int Memory { get; }

    /// <summary>False once it has died, or may still be at work on a request that was given up.</summary>
    public bool IsUsable { get => field && !_process.HasExited; private set; } = true;

    public async Task<RenderResult> SendAsync(RenderRequest request)
    {
        IsUsable = false;
        using var deadline = new CancellationTokenSource(request.Budget.Time);

        // Ending the process is what ends a read or write on its pipes, on every system.
        await using var ending = deadline.Token.Register(_process.Kill);
        if (await ExchangeAsync(JsonSerializer.Serialize(request, StylesheetWorker.Json)) is { } answer
            && !deadline.IsCancellationRequested)
        {
            IsUsable = true;
            return answer;
        }

        await _process.WaitForExitAsync();
        return (_fatalLimit ?? (deadline.IsCancellationRequested ? Limit.XsltTime : null)) is { } limit
            ? RenderResult.StoppedAt(limit)
            : new(Error: $"Its process ended with code {_process.ExitCode}.");
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }

    private async Task<RenderResult?> ExchangeAsync(string request)
    {
        try
        {
            await _process.StandardInput.WriteLineAsync(request);
            return await _process.StandardOutput.ReadLineAsync() is { } line
                ? JsonSerializer.Deserialize<RenderResult>(line, StylesheetWorker.Json)
                : null;
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            // It died before or while it answered, and the caller finds out why.
            _process.Kill();
            return null;
        }
    }

    // The runtime prints the cause to standard error when it ends a process.
    private static Limit? LimitBehind(string? line) =>
        line?.Replace(" ", "") is { } words
        && (words.Contains("StackOverflow", StringComparison.OrdinalIgnoreCase)
            || words.Contains("OutOfMemory", StringComparison.OrdinalIgnoreCase))
            ? Limit.XsltMemory
            : null;

    private static ProcessStartInfo ThisProgram()
    {
        var assembly = typeof(WorkerProcess).Assembly;
        return Path.GetFileNameWithoutExtension(Environment.ProcessPath) == assembly.GetName().Name
            ? new(Environment.ProcessPath!)
            : new(Path.GetFullPath("../../../dotnet", RuntimeEnvironment.GetRuntimeDirectory()), [assembly.Location]);
    }
}
