using Argus.Eye.Probes;
using Argus.Eye.Probes.Adapters;
using Argus.Eye.Probes.Checks;

namespace Argus.Eye.Commands;

/// <summary>Reads the probes file: one command line a probe.</summary>
internal static class ProbesFile
{
    /// <exception cref="CommandException">Lists every line that is wrong.</exception>
    public static IReadOnlyList<ProbeLine> Load(string path, ProbeCatalog catalog, Diagnostics diagnostics)
    {
        var saved = SavedText.Decode(UserFile.Read(path, "probes file"));
        if (saved.Warning is not null)
        {
            diagnostics.Write($"{path}: {saved.Warning}");
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        var probes = new List<ProbeLine>();
        var checks = new CheckNames();
        var errors = new List<string>();
        foreach (var (index, line) in saved.Text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None).Index())
        {
            try
            {
                if (ShellWords.Split(line, backslashEscapes: !OperatingSystem.IsWindows()) is { Length: > 0 } words)
                {
                    probes.Add(checks.Claim(Parse(words, folder, catalog), index + 1));
                }
            }
            catch (Exception e) when (e is ProbeException or FormatException)
            {
                errors.Add($"{path}, line {index + 1}: {e.Message}");
            }
        }

        errors.AddRange(AdapterProbe.KeepApart(probes).Select(error => $"{path}: {error}"));
        if (errors.Count > 0)
        {
            throw new CommandException(string.Join('\n', errors));
        }

        return probes.Count > 0 ? probes : throw new CommandException($"{path} lists no probes");
    }

    public static ProbeLine Parse(string[] words, string folder, ProbeCatalog catalog)
    {
        if (words[0] is not ['@', .. var host])
        {
            return new(catalog.Create(words, folder));
        }

        if (string.IsNullOrWhiteSpace(host) || host.Length > ReportFormat.MaxHostNameLength)
        {
            throw new FormatException($"@ must be followed by a host name of 1 to {ReportFormat.MaxHostNameLength} characters");
        }

        return words.Length > 1
            ? new(catalog.Create(words[1..], folder), host)
            : throw new FormatException($"no probe follows @{host}");
    }
}
