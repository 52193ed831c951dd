namespace Argus.Eye.Probes.Adapters;

/// <summary>A range of good values, ends included; or of bad ones if it is inverted. A null end is open.</summary>
internal sealed record Threshold(decimal? Low, decimal? High, bool IsInverted = false)
{
    /// <summary><c>10</c>, <c>10:</c>, <c>~:10</c>, <c>10:20</c> or <c>@10:20</c>. A missing start is 0.</summary>
    public static Threshold? FromNagios(string? text) => Parse(text?.TrimStart('@'), missingLow: 0) is { } range
        ? range with { IsInverted = text!.StartsWith('@') }
        : null;

    /// <summary>Plain numbers that fall from warning to critical are lower bounds, as check_swap prints them.</summary>
    public static (Threshold? Warning, Threshold? Critical) PairFromNagios(string warning, string critical) =>
        (DecimalNumber.Parse(warning), DecimalNumber.Parse(critical)) is ({ } first, { } second) && first > second
            ? (new(first, null), new(second, null))
            : (FromNagios(warning), FromNagios(critical));

    /// <summary><c>10</c>, <c>:10</c>, <c>10:</c> or <c>10:20</c>. A missing start is open.</summary>
    public static Threshold? FromMunin(string? text) => Parse(text, missingLow: null);

    /// <summary>Null for an unknown value, or where there is no threshold.</summary>
    public static string? StatusOf(decimal? value, Threshold? warning, Threshold? critical) => value switch
    {
        { } known when critical?.IsBrokenBy(known) == true => "critical",
        { } known when warning?.IsBrokenBy(known) == true => "warning",
        not null when (warning ?? critical) is not null => "ok",
        _ => null,
    };

    public Threshold Map(Func<decimal?, decimal?> convert) => this with { Low = convert(Low), High = convert(High) };

    /// <summary>When it alerts, in words.</summary>
    public override string ToString() => (DecimalNumber.Format(Low), DecimalNumber.Format(High)) switch
    {
        (null, null) => IsInverted ? "always" : "never",
        (null, var high) => IsInverted ? $"up to {high}" : $"above {high}",
        (var low, null) => IsInverted ? $"from {low}" : $"below {low}",
        var (low, high) => $"{(IsInverted ? "within" : "outside")} {low} to {high}",
    };

    private static Threshold? Parse(string? text, decimal? missingLow)
    {
        var (start, end) = text?.Split(':', 2, StringSplitOptions.TrimEntries) switch
        {
            [var first, var second] => (first, second),
            [var only] => ("", only),
            _ => ("", ""),
        };
        var (low, high) = (start == "" ? missingLow : DecimalNumber.Parse(start), DecimalNumber.Parse(end));
        var isValid = (start, end) != ("", "") && (low is not null || start is "" or "~")
            && (high is not null || end is "" or "~");
        return isValid ? new(low, high) : null;
    }

    private bool IsBrokenBy(decimal value) => (value < Low || value > High) != IsInverted;
}
