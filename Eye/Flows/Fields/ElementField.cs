using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Fields;

/// <summary>A named element as a field. What is no number is held as its bytes, one in each character of the text.</summary>
internal static class ElementField
{
    /// <inheritdoc cref="FlowFieldCatalog.Named"/>
    public static FlowField Of(string name, IReadOnlyList<NamedElement>? elements)
    {
        var known = elements is null ? null : elements.FirstOrDefault(element => element.Name == name)
            ?? throw new ProbeException($"no --element is named '{name}'");
        var kind = known?.Type switch
        {
            null => FieldKind.Any,
            ElementType.Unsigned or ElementType.Signed or ElementType.Float => FieldKind.Number,
            _ => FieldKind.Text,
        };
        return new(
            FlowFieldCatalog.ElementPrefix + name, kind, (in flow) => Get(flow, name),
            (ref flow, value) => Set(ref flow, name, known, value));
    }

    public static NamedValue? Find(in FlowRecord flow, string name)
    {
        var values = flow.Elements?.All ?? [];
        for (var index = 0; index < values.Count; index++)
        {
            if (values[index].Element.Name == name)
            {
                return values[index];
            }
        }

        return null;
    }

    /// <param name="known">Null to take the type from the value.</param>
    public static void Set(ref FlowRecord flow, string name, NamedElement? known, FieldValue value)
    {
        if (value.IsMissing)
        {
            return;
        }

        var element = known ?? new(name, 0, 0, value.Number switch
        {
            null => ElementType.String,
            { } number when !decimal.IsInteger(number) || number is < long.MinValue or > ulong.MaxValue => ElementType.Float,
            < 0 => ElementType.Signed,
            _ => ElementType.Unsigned,
        });
        var bytes = value.Number is null ? Encoding.Latin1.GetBytes(value.Text!) : new byte[sizeof(ulong)];
        if (value.Number is { } given)
        {
            WriteUInt64BigEndian(bytes, element.Type switch
            {
                ElementType.Float => BitConverter.DoubleToUInt64Bits((double)given),
                ElementType.Signed => (ulong)long.CreateSaturating(Math.Round(given)),
                _ => ulong.CreateSaturating(Math.Round(given)),
            });
        }

        (flow.Elements ??= new()).Add(element, bytes);
    }

    private static FieldValue Get(in FlowRecord flow, string name) => Find(flow, name) switch
    {
        null => default,
        { IsNumber: true } value when decimal.TryParse(
            value.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            => new(number),
        { } value => new(Text: Encoding.Latin1.GetString(value.Bytes.Span)),
    };
}
