using Argus.Eye.Shared.Processes;

namespace Argus.Eye.Probes.External;

/// <summary>Any program that prints XML.</summary>
internal sealed class ExternalProbe(string path, IReadOnlyList<string> arguments, string folder) : IProbe
{
    /// <summary>The name that the program last gave itself, so that its failure is filed where its results were.</summary>
    public string Name { get; private set; } =
        Path.GetFileNameWithoutExtension(path) is { Length: > 0 } name ? name : Path.GetFileName(path.TrimEnd('/', '\\'));

    public async Task<ProbeResult> RunAsync(CancellationToken cancellation)
    {
        using var process = Subprocess.Start(path, arguments, folder);
        var run = await process.FinishAsync(cancellation);
        if (run.ExitCode != 0)
        {
            throw new ProbeException($"exited with status {run.ExitCode}{ErrorSuffix(run)}");
        }

        try
        {
            var element = ProbeOutput.Parse(run.Output, Name);
            Name = element.Attribute(ReportNames.Name)!.Value;
            return new(element);
        }
        catch (ProbeException e)
        {
            throw new ProbeException(e.Message + ErrorSuffix(run));
        }
    }

    private static string ErrorSuffix(FinishedProcess run) =>
        SavedText.Decode(run.Errors).Text.Trim() is { Length: > 0 } text ? $"; it said: {text}" : "";
}
