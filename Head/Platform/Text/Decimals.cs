using System.Runtime.CompilerServices;

namespace Argus.Head.Platform.Text;

/// <summary>Doubles as the decimals that they were written as, which pack far smaller than their bits.</summary>
internal static class Decimals
{
    /// <summary>Every whole number below this is a double.</summary>
    public const long MantissaLimit = 1L << 53;

    /// <summary>Rounds by at most 5e-7 of a value.</summary>
    public const int StoredDigits = 7;

    public const int ShortDigits = 12;

    private const double ShortLimit = 1e12;

    /// <summary>All those that a double holds exactly.</summary>
    public static ReadOnlySpan<double> PowersOfTen =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    /// <summary>Finds the fewest decimal places from which <see cref="Join"/> gives back exactly this value.</summary>
    public static bool TrySplit(double value, out long mantissa, out int places)
    {
        for (places = 0; places < PowersOfTen.Length; places++)
        {
            var scaled = Math.Round(value * PowersOfTen[places]);
            if (!(Math.Abs(scaled) < MantissaLimit))
            {
                break;
            }

            if (scaled / PowersOfTen[places] == value)
            {
                mantissa = double.ConvertToIntegerNative<long>(scaled);
                return true;
            }
        }

        mantissa = 0;
        return false;
    }

    /// <param name="places">Negative for trailing zeros.</param>
    public static double Join(long mantissa, int places) =>
        places >= 0 ? mantissa / PowersOfTen[places] : mantissa * PowersOfTen[-places];

    /// <summary>A whole number or a short decimal as it is, and any other value rounded for storage.</summary>
    public static double KeepOrRound(double value) =>
        double.IsInteger(value) || (Math.Abs(value) < ShortLimit && Round(value, ShortDigits) == value)
            ? value
            : Round(value, StoredDigits);

    /// <summary>Rounds to significant digits, unless the value is too large or too small to store as a decimal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Round(double value, int digits)
    {
        if (value == 0 || !(Math.Abs(value) < MantissaLimit))
        {
            return value;
        }

        var places = digits - 1 - Magnitude(Math.Abs(value));
        return places >= PowersOfTen.Length
            ? value
            : places >= 0 ? Math.Round(value * PowersOfTen[places]) / PowersOfTen[places]
            : Math.Round(value / PowersOfTen[-places]) * PowersOfTen[-places];
    }

    // The floor of the logarithm, from the binary exponent. It runs for nearly every row that is read.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Magnitude(double size)
    {
        var guess = (((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233 >> 12) + 1;
        return guess >= 0 ? guess - (size < PowersOfTen[guess] ? 1 : 0)
            : guess > -PowersOfTen.Length ? guess - (size * PowersOfTen[-guess] < 1 ? 1 : 0)
            : -PowersOfTen.Length;
    }
}
