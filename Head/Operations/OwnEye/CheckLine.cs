using System.Xml.Linq;
using Argus.Eye.Embedding;

namespace Argus.Head.Operations.OwnEye;

/// <summary>One line of &lt;checks&gt;, as the Eye reads it.</summary>
internal static class CheckLine
{
    /// <exception cref="FormatException">A quote is not closed.</exception>
    public static string[] Split(string line) => EmbeddedProbes.Split(line);

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quoted));

    /// <summary>The host of a check in the file, if it names one, and the rest of its line without secrets.</summary>
    public static (string? Host, string Line) Describe(XElement check)
    {
        try
        {
            return Split(check.Value) switch
            {
                [['@', .. var host], .. var rest] => (host, Masked(rest)),
                var words => (null, Masked(words)),
            };
        }
        catch (FormatException error)
        {
            return (null, error.Message);
        }

        static string Masked(string[] words) => SecretMask.WithoutUrlSecrets(MaskedLine.Of(words));
    }

    /// <summary>Runs it once, and stores nothing. Call it only once the configuration has accepted the line.</summary>
    /// <returns>Why it is down or could not run; null if it is up.</returns>
    public static async Task<string?> TryAsync(string[] words, string folder, TimeProvider time, CancellationToken cancellation)
    {
        var probes = new EmbeddedProbes();
        probes.Add(words, folder, line: 1);
        var eye = new EmbeddedEye("head", [], runsDefaults: false, () => 60, time);
        var probe = (await eye.CollectOnceAsync(probes, cancellation)).SelectMany(report => report.Probes).First();
        return (string?)probe.Attribute(ReportNames.Error)
            ?? probe.Elements("check").Where(check => (string?)check.Attribute("state") == "down")
                .Select(check => (string?)check.Element("reason") ?? "it is down").FirstOrDefault();
    }

    private static string Quoted(string word) =>
        word.Length > 0 && !word.Any(each => char.IsWhiteSpace(each) || each is '\'' or '"' or '\\' or '#')
            ? word
            : $"'{word.Replace("'", "'\"'\"'")}'";
}
