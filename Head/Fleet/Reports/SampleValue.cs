using System.Runtime.CompilerServices;

namespace Argus.Head.Fleet.Reports;

/// <summary>A number as it was written: a mantissa with decimal places, or the bits of a larger integer or a double.</summary>
internal readonly record struct SampleValue
{
    public const int UnknownForm = -1;
    public const int UnsignedForm = -2;
    public const int DoubleForm = -3;

    public SampleValue(double real) => (Mantissa, Places) = double.IsNaN(real) ? (0, UnknownForm)
        : Decimals.TrySplit(real, out var mantissa, out var places) ? (mantissa, places)
        : (BitConverter.DoubleToInt64Bits(real), DoubleForm);

    public SampleValue(ulong size, bool isNegative) =>
        (Mantissa, Places) = (isNegative ? (long)(0 - size) : (long)size, !isNegative && size > long.MaxValue ? UnsignedForm : 0);

    private SampleValue(long mantissa, int places) => (Mantissa, Places) = (mantissa, places);

    public static SampleValue Unknown => new(0L, UnknownForm);

    public long Mantissa { get; }

    /// <summary>The fewest that give the value; or one of the forms, which are negative.</summary>
    public int Places { get; }

    /// <summary>NaN when unknown.</summary>
    public double Real => Places >= 0 ? Mantissa / Decimals.PowersOfTen[Places] : RealOfForm;

    public bool IsWhole => Places is 0 or UnsignedForm;

    /// <summary>The exact value of a signed or unsigned 64-bit integer, which a double may not hold.</summary>
    public Int128? Whole => Places == 0 ? Mantissa : Places == UnsignedForm ? (Int128)(ulong)Mantissa : null;

    public bool IsKnown => Places != UnknownForm;

    private double RealOfForm => Places switch
    {
        UnsignedForm => (ulong)Mantissa,
        DoubleForm => BitConverter.Int64BitsToDouble(Mantissa),
        _ => double.NaN,
    };

    /// <param name="places">Or a form. With places, the mantissa must be below <see cref="Decimals.MantissaLimit"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static SampleValue Of(long mantissa, int places = 0)
    {
        for (; places > 0 && mantissa % 10 == 0; places--)
        {
            mantissa /= 10;
        }

        return new(mantissa, places);
    }

    /// <summary>False if the text is neither a number nor a way to say unknown.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out SampleValue value)
    {
        text = text.Trim();
        var culture = CultureInfo.InvariantCulture;
        if (ulong.TryParse(text, NumberStyles.None, culture, out var unsigned))
        {
            value = new(unsigned, isNegative: false);
        }
        else if (long.TryParse(text, NumberStyles.AllowLeadingSign, culture, out var signed))
        {
            value = Of(signed);
        }
        else if (double.TryParse(text, NumberStyles.Float, culture, out var real) && !double.IsInfinity(real))
        {
            value = new(real);
        }
        else
        {
            value = Unknown;
            return text is "" or "U" or "u";
        }

        return true;
    }

    /// <summary>The same for ASCII, and several times quicker for the plain numbers that nearly all samples are.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out SampleValue value) =>
        TryParsePlain(text, out value) || TryParse(Encoding.ASCII.GetString(text), out value);

    /// <summary>Takes only up to 15 digits with a point and a minus. Those and their power of ten are exact doubles.</summary>
    public static bool TryParsePlain(ReadOnlySpan<byte> text, out SampleValue value)
    {
        const int ExactDigits = 15;
        var isNegative = text is [(byte)'-', ..];
        text = isNegative ? text[1..] : text;
        var (digits, point) = (0L, -1);
        var isPlain = text.Length is > 0 and <= ExactDigits && text[0] != '.';
        for (var i = 0; isPlain && i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            if (digit <= 9)
            {
                digits = digits * 10 + digit;
            }
            else
            {
                (isPlain, point) = (text[i] == '.' && point < 0, i);
            }
        }

        value = Of(isNegative ? -digits : digits, point < 0 ? 0 : text.Length - 1 - point);
        return isPlain;
    }

    /// <summary>Exact for whole numbers, however large they are.</summary>
    public double Minus(SampleValue other) =>
        (Places | other.Places) == 0 && (Mantissa ^ other.Mantissa) >= 0 ? Mantissa - other.Mantissa
        : Whole - other.Whole is { } exact ? (double)exact
        : Real - other.Real;

    /// <summary>Empty when unknown.</summary>
    public override string ToString() =>
        Whole?.ToString(CultureInfo.InvariantCulture) ?? (IsKnown ? Real.ToString(CultureInfo.InvariantCulture) : "");
}
