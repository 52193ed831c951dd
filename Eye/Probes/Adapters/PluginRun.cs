using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.Adapters;

/// <summary>What a plug-in printed, as text.</summary>
internal sealed record PluginRun(int ExitCode, string Output, string Errors)
{
    /// <summary>The end of a message about a failure.</summary>
    public string ErrorSuffix => (Errors.Length > 0 ? Errors : Output) is { Length: > 0 } text ? $"; it said: {text}" : "";

    public static async Task<PluginRun> OfAsync(
        string path, IReadOnlyList<string> arguments, string folder, Dictionary<string, string> variables,
        CancellationToken cancellation)
    {
        using var process = Subprocess.Start(path, arguments, folder, environment =>
        {
            foreach (var (name, value) in variables)
            {
                environment[name] = value;
            }
        });
        var run = await process.FinishAsync(cancellation);
        return new(run.ExitCode, Text(run.Output), Text(run.Errors));
    }

    private static string Text(byte[] bytes) => SavedText.Decode(bytes).Text.ReplaceLineEndings("\n").Trim();
}
