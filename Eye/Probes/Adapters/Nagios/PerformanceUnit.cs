namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary>The unit that a value is stored in, and how many of it the written unit is.</summary>
internal sealed partial record PerformanceUnit(string? Name, decimal Factor)
{
    /// <summary>Some plug-ins choose the multiple by the size of the value, which must not make a series jump.</summary>
    /// <param name="written">What follows the number.</param>
    /// <param name="label">Settles the letters that have several meanings.</param>
    public static PerformanceUnit? Of(string written, string label) => written switch
    {
        "" => new(null, 1),
        "%" => new("%", 1),
        "c" => new("per second", 1),
        "s" or "sec" => new("s", 1),
        "ms" or "msec" => new("s", 1e-3m),
        "us" or "usec" or "µs" or "μs" => new("s", 1e-6m),
        "ns" or "nsec" => new("s", 1e-9m),
        "min" => new("s", 60),
        "h" => new("s", 3600),
        "d" => new("s", 86_400),
        "m" when Duration().IsMatch(label) => new("s", 60),
        "k" or "K" or "M" or "G" when Count().IsMatch(label) && !Memory().IsMatch(label) =>
            new(null, written switch { "G" => 1e9m, "M" => 1e6m, _ => 1e3m }),
        "m" or "g" or "t" when !Size().IsMatch(label) || label.Contains("cpu", StringComparison.OrdinalIgnoreCase) => null,
        "K" when Temperature().IsMatch(label) => null,
        _ => OfData(written),
    };

    private static PerformanceUnit? OfData(string written)
    {
        if (Data().Match(written) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        var (prefix, word, isRate) = (parts["prefix"].Value, parts["word"].Value, parts["rate"].Success);

        // kb/s are bits, but check_nt and others write Gb for a size in bytes.
        var isBits = word.StartsWith("bit", StringComparison.OrdinalIgnoreCase) || (word == "b" && isRate);
        var radix = isBits && prefix.Length < 2 ? 1000m : 1024m;
        var power = prefix.Length == 0 ? 0 : "KMGTP".IndexOf(char.ToUpperInvariant(prefix[0])) + 1;
        return new((isBits ? "bit" : "B") + (isRate ? "/s" : ""), Enumerable.Repeat(radix, power).Aggregate(1m, (a, b) => a * b));
    }

    [GeneratedRegex(@"\A(?i:(?<prefix>[kmgtp]i?)?(?<word>b|bits?|bytes?)(?<rate>ps|/s|/sec)?|(?<prefix>[kmgt]i?|(?-i:P)i?))\z")]
    private static partial Regex Data();

    [GeneratedRegex(@"time|(?<![a-z])age|duration|delay|(?<![a-z])lag|elapsed", RegexOptions.IgnoreCase)]
    private static partial Regex Duration();

    [GeneratedRegex("used|usage|free|avail|size|mem|heap|rss|swap|disk|space|cache|^/", RegexOptions.IgnoreCase)]
    private static partial Regex Size();

    [GeneratedRegex("size|mem(?!ber)|heap|rss|swap|space|bytes|^/", RegexOptions.IgnoreCase)]
    private static partial Regex Memory();

    [GeneratedRegex(
        "count|requests|queries|rows|users|connections|packets|messages|inodes|hits|misses|errors|events|items|jobs|keys"
            + "|sessions",
        RegexOptions.IgnoreCase)]
    private static partial Regex Count();

    [GeneratedRegex(@"temperature|kelvin|temp[0-9]*$", RegexOptions.IgnoreCase)]
    private static partial Regex Temperature();
}
