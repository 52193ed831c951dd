using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Matching;

/// <summary>The form that counters, applications and aggregation share: a name, a colon and words.</summary>
internal readonly record struct NamedRule(string Name, string[] Words)
{
    private const int MaxNameLength = 60;

    public static NamedRule Parse(string text, string example) =>
        text.Split(':', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 and <= MaxNameLength } name, var rest]
        && !name.AsSpan().ContainsAny("=[]")
            ? new(SafeText.ForXml(name), WordsOf(rest))
            : throw new ProbeException(
                $"a rule starts with a name of up to {MaxNameLength} characters, without = [ or ], and a colon{example}");

    public static string[] WordsOf(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
}
