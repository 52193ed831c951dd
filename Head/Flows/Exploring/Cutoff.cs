namespace Argus.Head.Flows.Exploring;

/// <summary>Which end of a ranking is wanted, and where it stops.</summary>
internal sealed record Cutoff(FlowOrder Order, int Limit, double? Threshold, double? Percent)
{
    public const int MostRows = 10_000;

    private const string Prefixes = "kMGT";

    public static Cutoff Read(QueryValues query)
    {
        var threshold = query.Text("threshold") is { } text
            ? Amount(text.Trim())
                ?? throw RequestException.Invalid("threshold", text, "a number such as 500, 20k, 1.5G or 100MiB")
            : (double?)null;
        var percent = FlowRequest.Number(query, "percent", 100, "a number from 0 to 100");
        var limit = query.Integer("limit", 1, MostRows) ?? ((threshold ?? percent) is null ? 10 : 1000);
        return new(query.Choice<FlowOrder>("order") ?? FlowOrder.Top, limit, threshold, percent);
    }

    private static double? Amount(string text)
    {
        var power = text is [.., var last] ? Prefixes.IndexOf(last, StringComparison.OrdinalIgnoreCase) + 1 : 0;
        var amount = double.TryParse(
            power > 0 ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number * Math.Pow(1000, power)
            : ByteSizes.Parse(text);
        return amount is >= 0 and <= ulong.MaxValue ? amount : null;
    }
}
