using Argus.Eye.Catalog;
using Argus.Eye.Lines;
using Argus.Eye.Probes;

namespace Argus.Eye.Embedding;

/// <summary>Probes for an <see cref="EmbeddedEye"/>, from lines as in a probes file.</summary>
internal sealed class EmbeddedProbes
{
    // Peers answer in real time, and certificates expire by it.
    private readonly ProbeCatalog _catalog = new(ProbeContext.ThisMachine(TimeProvider.System) with { IsService = true });
    private readonly Subjects _subjects = new();

    public List<ProbeLine> Lines { get; } = [];

    /// <summary>Splits line by line, so that a comment ends where it seems to.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static string[] Split(string text) =>
        [.. text.Split('\n').SelectMany(line => ShellWords.Split(line, backslashEscapes: !OperatingSystem.IsWindows()))];

    /// <summary>Whether the words name a file or an environment variable.</summary>
    public static bool ReadsMachine(string[] words) => ProbeArguments.ReadMachine(words);

    /// <summary>
    /// Why no Eye would take this line from a Head; null if one would whose settings allow its files and addresses. No file is
    /// read.
    /// </summary>
    public static string? WhyNotHandedOut(string line) => new LineSet(
        [new(line, "", 1, Path.GetPathRoot(AppContext.BaseDirectory)!) { Allowance = Allowance.Preview }],
        ProbeContext.ThisMachine(TimeProvider.System), new(null)).Refusals.FirstOrDefault()?.Split(": ", 2)[1];

    /// <param name="folder">What a relative path starts from.</param>
    /// <param name="line">Is cited if a later line repeats this check.</param>
    /// <exception cref="FormatException">The words make no probe; the message says why.</exception>
    public void Add(string[] words, string folder, int line)
    {
        try
        {
            var parsed = LineWords.Parse(words);
            Lines.Add(_subjects.Claim(parsed.With(_catalog.Create(parsed.Probe, folder)), line));
        }
        catch (ProbeException e)
        {
            throw new FormatException(e.Message, e);
        }
    }
}
