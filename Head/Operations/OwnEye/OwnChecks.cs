using Argus.Eye.Embedding;

namespace Argus.Head.Operations.OwnEye;

/// <summary>The <c>checks</c> section: lines as in a probes file, but only for probes that run no program.</summary>
internal sealed record OwnChecks(EmbeddedProbes Probes)
{
    private static readonly string[] Allowed = ["http", "tcp", "tls", "dns", "ping", "process", "snmp"];

    public static OwnChecks Read(ConfigElement root)
    {
        var probes = new EmbeddedProbes();
        foreach (var element in root.Child("checks")?.Children("check") ?? [])
        {
            try
            {
                var words = EmbeddedProbes.Split(element.Text);
                element.ShowAs(MaskedLine.Of(words));
                if (IsAdmitted(element, words))
                {
                    probes.Add(words, element.Folder, element.Line);
                }
            }
            catch (FormatException error)
            {
                element.Error($"<check>: {error.Message}");
            }
        }

        return new(probes);
    }

    private static bool IsAdmitted(ConfigElement element, string[] words)
    {
        var probe = words.ElementAtOrDefault(words is [['@', ..], ..] ? 1 : 0);
        if (!Allowed.Contains(probe))
        {
            throw new FormatException(
                $"after an optional @HOST it must name one of {string.Join(", ", Allowed)}; other probes need an Eye");
        }

        // A pattern tried on command lines could reveal the passwords in them.
        return probe == "process"
            ? element.IsFromDisk("it looks at the processes of the Head's machine")
            : !EmbeddedProbes.ReadsMachine(words) || element.IsFromDisk("it reads a file or a variable");
    }
}
