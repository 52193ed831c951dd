using Argus.Head.Hosting.Commands;

namespace Argus.Head.Tests;

/// <summary>argus-head's command line, in this process.</summary>
internal static class HeadCommand
{
    public static async Task<ProcessResult> RunAsync(params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var exitCode = await HeadCommandLine.RunAsync(arguments, output, errors).WaitAsync(Eventually.Deadline);
        return new(exitCode, output.ToString(), errors.ToString());
    }

    /// <returns>What it printed as the cause.</returns>
    public static async Task<string> FailAsync(params string[] arguments)
    {
        var run = await RunAsync(arguments);
        Assert.Equal(1, run.ExitCode);
        return run.Errors;
    }

    public static async Task<string> SucceedAsync(params string[] arguments)
    {
        var run = await RunAsync(arguments);
        Assert.True(run.ExitCode == 0, run.Errors);
        return run.Output + run.Errors;
    }

    public static Task<string> FailToServeAsync(string data) =>
        FailAsync("--urls", "http://127.0.0.1:0", "--no-eye", "--data", data);
}
