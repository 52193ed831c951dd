using System.Text.Json;

namespace Argus.Eye.Contracts.Flows;

/// <summary>What one record holds for a named element.</summary>
internal readonly record struct NamedValue(NamedElement Element, ReadOnlyMemory<byte> Bytes)
{
    /// <summary>Whether <see cref="ToString"/> gives a finite number.</summary>
    public bool IsNumber => Element.Type switch
    {
        ElementType.Unsigned or ElementType.Signed => Bytes.Length is >= 1 and <= 8,
        ElementType.Float => Bytes.Length is 4 or 8 && double.IsFinite(Real),
        _ => false,
    };

    private double Real => Bytes.Length == 4 ? ReadSingleBigEndian(Bytes.Span) : ReadDoubleBigEndian(Bytes.Span);

    public void WriteTo(Utf8JsonWriter json)
    {
        json.WritePropertyName(Element.Name);
        if (IsNumber)
        {
            json.WriteRawValue(ToString(), skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(ToString());
        }
    }

    /// <summary>The value as its type is written, or in hexadecimal when it does not fit the type.</summary>
    public override string ToString()
    {
        var bytes = Bytes.Span;
        var unusedBits = 64 - 8 * bytes.Length;
        return Element.Type switch
        {
            ElementType.Unsigned when IsNumber => $"{BigEndian.Read(bytes)}",
            ElementType.Signed when IsNumber => $"{(long)BigEndian.Read(bytes) << unusedBits >> unusedBits}",
            ElementType.Float when IsNumber => Real.ToString(CultureInfo.InvariantCulture),
            ElementType.String => Encoding.UTF8.GetString(bytes.TrimEnd((byte)0)),
            ElementType.Ip when bytes.Length is 4 or 16 => FlowAddress.From(bytes).ToString(),
            ElementType.Mac when bytes.Length == 6 => BitConverter.ToString(bytes.ToArray()).Replace('-', ':').ToLowerInvariant(),
            _ => Convert.ToHexStringLower(bytes),
        };
    }
}
