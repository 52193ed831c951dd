using Argus.Eye.Commands;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Checks;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Operations.OwnEye;

/// <summary>The <c>checks</c> section: lines as in a probes file, but only for probes that run no program.</summary>
internal sealed record OwnChecks(IReadOnlyList<ProbeLine> Lines)
{
    private static readonly string[] Allowed = ["http", "tcp", "tls", "dns", "ping", "process", "snmp"];

    public static OwnChecks Read(ConfigElement root)
    {
        // Peers answer in real time, and certificates end by it.
        var catalog = new ProbeCatalog(ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true });
        var names = new CheckNames();
        List<ProbeLine> lines = [];
        foreach (var element in root.Child("checks")?.Children("check") ?? [])
        {
            try
            {
                var words = Split(element.Text);
                element.ShowAs(MaskedLine.Of(words));
                if (IsAdmitted(element, words))
                {
                    lines.Add(names.Claim(ProbesFile.Parse(words, element.Folder, catalog), element.Line));
                }
            }
            catch (Exception error) when (error is ProbeException or FormatException)
            {
                element.Error($"<check>: {error.Message}");
            }
        }

        return new(lines);
    }

    // Line by line, so that a comment ends where it seems to.
    private static string[] Split(string text) =>
        [.. text.Split('\n').SelectMany(line => ShellWords.Split(line, backslashEscapes: !OperatingSystem.IsWindows()))];

    private static bool IsAdmitted(ConfigElement element, string[] words)
    {
        var probe = words.ElementAtOrDefault(words is [['@', ..], ..] ? 1 : 0);
        if (!Allowed.Contains(probe))
        {
            throw new FormatException(
                $"after an optional @HOST it must name one of {string.Join(", ", Allowed)}; other probes need an Eye");
        }

        // A pattern tried on command lines could spell out the passwords in them.
        return probe == "process" ? element.IsFromDisk("it looks at the processes of the Head's machine")
            : !OptionWords.ReadMachine(words) || element.IsFromDisk("it reads a file or a variable");
    }
}
