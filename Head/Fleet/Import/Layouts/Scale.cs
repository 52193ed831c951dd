using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Import.Layouts;

/// <summary>Turns stored values into those that the series' probe reports.</summary>
internal sealed record Scale(double Factor, double Offset)
{
    public static readonly Scale None = new(1, 0);

    public Row Apply(Row row)
    {
        if (this == None)
        {
            return row;
        }

        var (one, other) = (Apply(row.Min), Apply(row.Max));
        return double.IsFinite(one) && double.IsFinite(other)
            ? new(Apply(row.Average), Math.Min(one, other), Math.Max(one, other))
            : Row.Unknown;
    }

    private double Apply(double value) => Decimals.Round(value * Factor + Offset, Decimals.ShortDigits);
}
