using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes;

/// <param name="Errors">The end of standard error.</param>
internal sealed record ToolOutput(int ExitCode, string Output, string Errors);

/// <summary>A program of the system that a built-in probe asks, such as zpool.</summary>
internal sealed class Tool(string path)
{
    /// <summary>Null if it is not installed.</summary>
    public static Tool? Find(string name)
    {
        // cron's PATH lacks sbin.
        var listed = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        foreach (var folder in (string[])[.. listed, "/usr/sbin", "/sbin"])
        {
            var candidate = Path.Join(folder, OperatingSystem.IsWindows() ? $"{name}.exe" : name);
            if (Path.IsPathFullyQualified(folder) && File.Exists(candidate))
            {
                return new(candidate);
            }
        }

        return null;
    }

    /// <summary>For output that is read as it comes.</summary>
    public Subprocess Start(string[] arguments) => Subprocess.Start(path, arguments, Path.GetPathRoot(path)!);

    /// <summary>Runs it in English and in UTC, so that its output can be read.</summary>
    /// <exception cref="SubprocessException">It cannot start, or prints too much.</exception>
    public async Task<ToolOutput> RunAsync(
        string[] arguments, CancellationToken cancellation, Action<IDictionary<string, string?>>? setVariables = null,
        string input = "")
    {
        using var process = Subprocess.Start(path, arguments, Path.GetPathRoot(path)!, SetVariables, input);
        var run = await process.FinishAsync(cancellation);
        return new(run.ExitCode, SavedText.Decode(run.Output).Text, SavedText.Decode(run.Errors).Text.Trim());

        void SetVariables(IDictionary<string, string?> variables)
        {
            (variables["LC_ALL"], variables["TZ"]) = ("C", "UTC");
            variables.Remove("LANGUAGE");
            setVariables?.Invoke(variables);
        }
    }
}
