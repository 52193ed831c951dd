namespace Argus.Head.Fleet.Reports;

internal readonly record struct SampleValue
{
    public SampleValue(double real) => Real = real;

    public SampleValue(ulong size, bool isNegative) => (Real, Size, IsWhole) = (isNegative ? -(double)size : size, size, true);

    public static SampleValue Unknown => new(double.NaN);

    /// <summary>NaN when unknown.</summary>
    public double Real { get; }

    public bool IsWhole { get; }

    /// <summary>The exact value of a signed or unsigned 64-bit integer, which a double may not hold.</summary>
    public Int128? Whole => IsWhole ? Math.Sign(Real) * (Int128)Size : null;

    /// <summary>That integer without its sign. Keeping <see cref="Whole"/> would double the size of every sample.</summary>
    public ulong Size { get; }

    public bool IsKnown => !double.IsNaN(Real);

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
            value = new((ulong)Int128.Abs(signed), signed < 0);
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
    public static bool TryParse(ReadOnlySpan<byte> text, out SampleValue value)
    {
        // Up to 15 digits and their power of ten are exact doubles, so their quotient is rounded just as the full parser's is.
        const int ExactDigits = 15;
        var (digits, divisor) = (0UL, 0.0);
        var isPlain = text.Length is > 0 and <= ExactDigits && text[0] != '.';
        for (var i = 0; isPlain && i < text.Length; i++)
        {
            var digit = (uint)(text[i] - '0');
            isPlain = digit <= 9 || (text[i] == '.' && divisor == 0);
            (digits, divisor) = digit <= 9 ? (digits * 10 + digit, divisor * 10) : (digits, 1);
        }

        value = divisor == 0 ? new(digits, isNegative: false) : new(digits / divisor);
        return isPlain || TryParse(Encoding.ASCII.GetString(text), out value);
    }
}
