namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>One <c>'label'=value[unit];warn;crit;min;max</c>, in its base unit.</summary>
internal sealed partial record PerformanceValue(
    string Label, decimal? Value, SeriesType Type, string? Unit, Threshold? Warning, Threshold? Critical,
    decimal? Min, decimal? Max)
{
    private const string NumberPattern = @"(?<number>[-+]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)";
    private const string UnitPattern = @"(?<unit>[\p{L}%°/]{0,20})";

    public static IEnumerable<PerformanceValue> ParseAll(string text, ProbeNotes notes)
    {
        foreach (Match item in Item().Matches(text))
        {
            if (Parse(item) is { } value)
            {
                yield return value;
            }
            else
            {
                notes.Add($"Left out performance data that is not label=number: {item.Value}");
            }
        }
    }

    /// <summary>Whether text is performance data, and not more of the message.</summary>
    /// <param name="text">What follows a bar.</param>
    /// <param name="isLikely">Whether it stands where data belongs, so that some faults are forgiven.</param>
    public static bool IsList(string text, bool isLikely)
    {
        var items = Item().Matches(text);
        var (valid, clear) = (0, 0);
        foreach (var item in items.Where(item => Parse(item) is not null))
        {
            valid++;
            clear += IsClear(item) && item.Groups["data"].Length > 0 ? 1 : 0;
        }

        return valid > 0 && (clear == items.Count
            || (isLikely && (valid == items.Count || (clear > 0 && (IsClear(items[0]) || text.Contains(';'))))));
    }

    // Prose that ends in name=5 also reads as an item, with a label of several words.
    private static bool IsClear(Match item) => item.Groups["data"] is { Success: true } data
        && (!item.Groups["bare"].Value.Any(char.IsWhiteSpace) || data.Value.Contains(';'));

    private static PerformanceValue? Parse(Match item)
    {
        var quoted = item.Groups["quoted"];
        var label = (quoted.Success ? quoted.Value.Replace("''", "'") : item.Groups["bare"].Value).Trim();

        // The format has no thousands separators, so a comma is a decimal one, or trails an item.
        var fields = item.Groups["data"].Value.TrimEnd(',').Replace(',', '.').Split(';');
        var amount = Amount().Match(fields[0]);
        var (number, written) = (amount.Groups["number"], amount.Groups["unit"].Value);
        var known = PerformanceUnit.Of(written, label);

        // UP and info are words, not unknown values with a unit.
        var isWord = !number.Success && (known is null || written == "P") && written.All(char.IsAsciiLetter);
        if (label.Length == 0 || !amount.Success || isWord)
        {
            return null;
        }

        var unit = known ?? new(written, 1);
        string Field(int index) =>
            Quantity().Replace(fields.ElementAtOrDefault(index) ?? "", each => InBaseUnit(each, unit, label));
        var (warning, critical) = Threshold.PairFromNagios(Field(1), Field(2));
        return new(
            label,
            DecimalNumber.Times(DecimalNumber.Parse(number.Value), unit.Factor),
            written == "c" ? SeriesType.Counter : SeriesType.Gauge,
            unit.Name,
            warning,
            critical,
            DecimalNumber.Parse(Field(3)),
            DecimalNumber.Parse(Field(4)));
    }

    // A limit is in the value's unit unless it names another multiple. One that cannot be converted stays, and is no number.
    private static string InBaseUnit(Match quantity, PerformanceUnit unit, string label)
    {
        var written = quantity.Groups["unit"].Value;
        var own = written.Length == 0 ? unit : PerformanceUnit.Of(written, label) ?? new(written, 1);
        var amount = DecimalNumber.Parse(quantity.Groups["number"].Value);
        var number = own.Name == unit.Name ? DecimalNumber.Times(amount, own.Factor) : null;
        return DecimalNumber.Format(number) ?? quantity.Value;
    }

    // A bare label may hold spaces, as plug-ins often forget the quotes.
    [GeneratedRegex(@"(?:'(?<quoted>(?:[^'\n]|''){1,500})'|(?<bare>[^\s=][^=\n]{0,500}))=(?<data>\S*)|\S[^\n]*")]
    private static partial Regex Item();

    [GeneratedRegex($@"\A(?:{NumberPattern}|U|-?(?i:nan|inf)|\z){UnitPattern}\z")]
    private static partial Regex Amount();

    [GeneratedRegex(NumberPattern + UnitPattern)]
    private static partial Regex Quantity();
}
