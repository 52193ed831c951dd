namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>The three parts of what a Nagios plug-in prints.</summary>
internal sealed record NagiosOutput(string Summary, string Detail, string Performance)
{
    /// <summary>Performance data follows a bar on the first line, and runs from the next bar to the end.</summary>
    public static NagiosOutput Parse(string output)
    {
        var (firstLine, rest) = Cut(output, '\n');
        var (summary, firstData) = Cut(firstLine, '|');
        var (detail, moreData) = Cut(rest, '|');
        return new(summary.Trim(), detail.Trim(), $"{firstData}\n{moreData}");
    }

    private static (string Before, string After) Cut(string text, char mark) =>
        text.IndexOf(mark) is >= 0 and var at ? (text[..at], text[(at + 1)..]) : (text, "");
}
