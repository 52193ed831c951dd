namespace Argus.Eye.Flows.Fields;

internal enum FieldKind
{
    Number,
    Address,
    Text,

    /// <summary>A named element whose type is known only from each record.</summary>
    Any,
}

/// <summary>What a record has in one field. The default is nothing.</summary>
internal readonly record struct FieldValue(decimal? Number = null, FlowAddress Address = default, string? Text = null)
{
    public bool IsMissing => Number is null && Address.IsMissing && Text is null;

    // The default hash of an address folds its halves together, which lets a sender aim for collisions.
    public override int GetHashCode() => HashCode.Combine(
        Number, Text, (uint)Address.Low, (uint)(Address.Low >> 32), (uint)Address.High, (uint)(Address.High >> 32));
}

internal delegate T FieldReader<T>(in FlowRecord flow);

internal delegate void FieldWriter<T>(ref FlowRecord flow, T value);

/// <summary>A field of a record that rules and outputs can name. The name is its key in JSON.</summary>
internal sealed record FlowField(string Name, FieldKind Kind, FieldReader<FieldValue> Get, FieldWriter<FieldValue> Set)
{
    /// <summary>For a number, the most that it can hold.</summary>
    public ulong Largest { get; init; } = ulong.MaxValue;
}
