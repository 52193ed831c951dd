namespace Argus.Eye.Probes.Adapters.Prometheus;

/// <summary>One sample of the text format. Its timestamp and exemplar are not used.</summary>
/// <param name="Labels">Sorted by name, without the empty ones, which mean the same as absent ones.</param>
/// <param name="Value">Null for NaN and the infinities.</param>
internal sealed partial record SampleLine(string Name, SampleLine.Label[] Labels, string? Value)
{
    private const string Quoted = """(?>[^"\\]+|\\.)*""";

    /// <summary>As Prometheus writes it: <c>name{a="1",b="2"}</c>.</summary>
    public string Selector =>
        Labels.Length == 0 ? Name : $"{Name}{{{string.Join(',', Labels.Select(label => $"{label.Name}=\"{label.Value}\""))}}}";

    /// <exception cref="FormatException">Says what is wrong with the line.</exception>
    public static SampleLine Parse(string line)
    {
        var match = Sample().Match(line);
        if (match.Groups["name"].Captures is not [{ Length: > 0 } name])
        {
            throw new FormatException("is not name{label=\"text\"} number");
        }

        Label[] labels =
        [
            .. match.Groups["label"].Captures
                .Select((label, index) => new Label(Unescape(label.Value), Unescape(match.Groups["text"].Captures[index].Value)))
                .Where(label => label.Value.Length > 0)
                .OrderBy(label => label.Name, StringComparer.Ordinal),
        ];
        return labels.DistinctBy(label => label.Name).Count() == labels.Length
            ? new(Unescape(name.Value), labels, Number(match.Groups["value"].Value))
            : throw new FormatException("has a label twice");
    }

    public static string Unescape(string text) =>
        Escape().Replace(text, escape => escape.Value[1] == 'n' ? "\n" : escape.Value[1..]);

    /// <summary>The labels as <c>a=1,b=2</c>, escaped so that no two sets look alike.</summary>
    public string LabelText(string? without = null) => string.Join(
        ',', Labels.Where(label => label.Name != without)
            .Select(label => $"{Escaped(label.Name).Replace("=", "\\=")}={Escaped(label.Value)}"));

    private static string Escaped(string text) => text.Replace("\\", "\\\\").Replace(",", "\\,").Replace("\n", "\\n");

    private static string? Number(string text)
    {
        if (text.TrimStart('+', '-').ToUpperInvariant() is "NAN" or "INF" or "INFINITY")
        {
            return null;
        }

        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var real))
        {
            throw new FormatException("has a value that is not a number like 1234.5");
        }

        // A decimal keeps every digit of a 64-bit counter, which a double would not.
        return Math.Abs(real) switch
        {
            0 or (> 1e-12 and < 1e28) => DecimalNumber.Format(DecimalNumber.Parse(text)),
            double.NaN or double.PositiveInfinity => null,
            _ => text,
        };
    }

    [GeneratedRegex(
        $$"""
        \A (?<name>(?>[a-zA-Z_:][a-zA-Z0-9_:]*))?
        (?: \s* \{ (?> \s*
            (?> (?: (?<label>[a-zA-Z_][a-zA-Z0-9_]*) | "(?<label>{{Quoted}})" ) \s* = \s* "(?<text>{{Quoted}})"
                | "(?<name>{{Quoted}})" )
            \s* (?: , | (?=\}) ) )* \s* \} \s* | \s+ )
        (?<value>(?>\S+)) (?: \s+ -?[0-9][0-9.eE+]* )? (?: \s+ \# .* )? \z
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Sample();

    [GeneratedRegex("""\\[n"\\]""")]
    private static partial Regex Escape();

    internal sealed record Label(string Name, string Value);
}
