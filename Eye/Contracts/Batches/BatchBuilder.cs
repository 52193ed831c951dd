using System.Numerics;

namespace Argus.Eye.Contracts.Batches;

/// <summary>
/// Records on their way into one batch, each written as what differs from the one before. It allocates nothing once made.
/// </summary>
internal sealed class BatchBuilder
{
    // Even if nothing compresses, a batch stays under the megabyte that nginx lets through by default.
    private const int Capacity = 900_000;

    private readonly byte[] _bytes = GC.AllocateUninitializedArray<byte>(Capacity);
    private readonly IReadOnlyList<NamedElement> _elements;
    private readonly int _preambleBytes;
    private ulong[] _words = new ulong[FlowWords.Count];
    private ulong[] _wordsBefore = new ulong[FlowWords.Count];
    private long _endBefore;
    private int _length;

    public BatchBuilder(IReadOnlyList<NamedElement> elements)
    {
        _elements = elements;
        Put((ulong)(elements.Count + ExtraFields.Names.Length));
        foreach (var element in elements)
        {
            Put(element.Name);
            Put((ulong)element.Type);
        }

        foreach (var (index, name) in ExtraFields.Names.Index())
        {
            Put(name);
            Put((ulong)ExtraFields.TypeOf((ExtraField)index));
        }

        _preambleBytes = _length;
    }

    public int Records { get; private set; }

    public ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    /// <summary>False, and nothing changes, if there is no room.</summary>
    public bool TryAdd(in FlowRecord flow)
    {
        var values = flow.Elements?.All is { Count: > 0 } some ? some : null;
        if (Records == BatchHeader.MaxRecords || MaxBytesOf(flow, values) > Capacity - _length)
        {
            return false;
        }

        var elements = (values?.Count ?? 0) + ExtraFields.CountIn(flow);
        var names = (flow.Application is null ? 0 : FlowWords.HasApplication) | (flow.User is null ? 0 : FlowWords.HasUser);
        PutWords(flow, names | (elements > 0 ? FlowWords.HasElements : 0));
        Put(flow.Application);
        Put(flow.User);
        if (elements > 0)
        {
            Put((ulong)elements);
            PutExtraFields(flow);
            Put(values ?? []);
        }

        Records++;
        return true;
    }

    public void Clear()
    {
        (_length, _endBefore, Records) = (_preambleBytes, 0, 0);
        Array.Clear(_wordsBefore);
    }

    private static int MaxBytesOf(in FlowRecord flow, IReadOnlyList<NamedValue>? values)
    {
        var characters = (flow.Application?.Length ?? 0) + (flow.User?.Length ?? 0) + (flow.ServerName?.Length ?? 0)
            + (flow.Labels?.Json.Length ?? 0);
        var most = (FlowWords.Count + 4 + 2 * ExtraFields.Names.Length) * Varint.MaxBytes + 3 * characters;
        for (var index = 0; index < values?.Count; index++)
        {
            most += 2 * Varint.MaxBytes + values[index].Bytes.Length;
        }

        return most;
    }

    private void PutWords(in FlowRecord flow, ulong extras)
    {
        var (words, before) = (_words, _wordsBefore);
        FlowWords.Spread(flow, _endBefore, words);
        ulong changed = 0;
        for (var index = 0; index < words.Length; index++)
        {
            changed |= (words[index] == before[index] ? 0UL : 1UL) << index;
        }

        Put(changed | extras);
        for (; changed != 0; changed &= changed - 1)
        {
            Put(words[BitOperations.TrailingZeroCount(changed)]);
        }

        (_words, _wordsBefore, _endBefore) = (before, words, flow.End);
    }

    private void PutExtraFields(in FlowRecord flow)
    {
        Put(ExtraField.Direction, flow.Direction == ObservedAt.Unknown ? null : (uint)flow.Direction - 1);
        Put(ExtraField.ReverseTcpFlags, Known(flow.ReverseTcpFlags));
        Put(ExtraField.RoundTrip, Known(flow.RoundTripMicroseconds));
        Put(ExtraField.Retransmissions, Known(flow.Retransmissions));
        Put(ExtraField.MergedFlows, Known(flow.MergedFlows));
        Put(ExtraField.ServerName, flow.ServerName);
        Put(ExtraField.Labels, flow.Labels?.Json);

        static uint? Known(uint number) => number == 0 ? null : number;
    }

    private void Put(ExtraField field, uint? value)
    {
        if (value is { } number)
        {
            var length = BitOperations.Log2(number) / 8 + 1;
            Put((ulong)(_elements.Count + (int)field));
            Put((ulong)length);
            WriteUInt32BigEndian(_bytes.AsSpan(_length), number << 8 * (4 - length));
            _length += length;
        }
    }

    private void Put(ExtraField field, string? text)
    {
        if (text is not null)
        {
            Put((ulong)(_elements.Count + (int)field));
            Put(text);
        }
    }

    private void Put(IReadOnlyList<NamedValue> values)
    {
        for (var index = 0; index < values.Count; index++)
        {
            var (element, bytes) = values[index];
            Put(IndexOf(element));
            Put((ulong)bytes.Length);
            bytes.Span.CopyTo(_bytes.AsSpan(_length));
            _length += bytes.Length;
        }
    }

    private ulong IndexOf(NamedElement element)
    {
        var index = 0;
        while (_elements[index].Name != element.Name)
        {
            index++;
        }

        return (ulong)index;
    }

    private void Put(string? text)
    {
        if (text is not null)
        {
            Put((ulong)Encoding.UTF8.GetByteCount(text));
            _length += Encoding.UTF8.GetBytes(text, _bytes.AsSpan(_length));
        }
    }

    private void Put(ulong number) => _length += Varint.Write(_bytes.AsSpan(_length), number);
}
