namespace Argus.Eye.Contracts.Reports;

/// <summary>
/// What an Eye says about itself with each report. It travels in a header, which the Head can read even if it refuses the body,
/// and is in the form of a query: <c>name=web1&amp;version=0.2.0&amp;spooled=3</c>.
/// </summary>
/// <param name="Name">Its own host, and so the <c>via</c> of its reports on others.</param>
internal sealed record EyeState(string Name, string Version)
{
    public const string Header = "Argus-Eye";

    /// <summary>The <c>source</c> of its reports; empty for an Eye that runs once.</summary>
    public string Source { get; init; } = "";

    /// <summary>How many rounds of reports wait behind this one; null if the Eye has no spool or cannot write to it.</summary>
    public int? Spooled { get; init; }

    /// <summary>Whether it runs the lines that the Head hands out.</summary>
    public bool TakesLines { get; init; }

    /// <summary>The probes that have something to watch on its machine, and that it does not run.</summary>
    public IReadOnlyList<string> Noticed { get; init; } = [];

    /// <summary>Null for a header that names no Eye. The rest is the sender's own claim, and may be any text.</summary>
    public static EyeState? Parse(string header)
    {
        Dictionary<string, string> fields = [];
        foreach (var parts in header.Split('&').Select(field => field.Split('=', 2)))
        {
            fields[parts[0]] = Uri.UnescapeDataString(parts[^1]);
        }

        return Field("name") is not { Length: > 0 } name ? null : new(name, Field("version"))
        {
            Source = Field("source"),
            Spooled = WholeNumber.Parse(Field("spooled"), 0, int.MaxValue),
            TakesLines = Field("takes-lines") == "true",
            Noticed = Field("noticed").Split(' ', StringSplitOptions.RemoveEmptyEntries),
        };

        string Field(string key) => fields.GetValueOrDefault(key, "");
    }

    public override string ToString() =>
        $"name={Uri.EscapeDataString(Name)}&version={Uri.EscapeDataString(Version)}" + Optional("source", Source)
        + Optional("spooled", $"{Spooled}") + Optional("takes-lines", TakesLines ? "true" : "")
        + Optional("noticed", string.Join(' ', Noticed));

    private static string Optional(string key, string value) => value.Length == 0 ? "" : $"&{key}={Uri.EscapeDataString(value)}";
}
