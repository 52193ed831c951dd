namespace Argus.Eye.Flows.Decoding;

/// <summary>The fields of the record last read. What its template lacks reads as 0 or empty.</summary>
internal sealed unsafe class RecordValues
{
    private const int Rows = FixedLayout.Rows;

    // A column for each field, with a number, or for a run of bytes its offset and length. Pinned, so that reading a field known
    // at compile time is one load with no bounds check.
    private readonly ulong[] _columns = GC.AllocateArray<ulong>(64 * Rows, pinned: true);
    private byte[] _padded = [];
    private ulong* _row;
    private int _rowsLeft;
    private Template? _template;

    public NamedValues Named { get; } = new();

    /// <summary>A hash of the <see cref="KeyPart.Name"/> fields, if there are running totals. It is saved in files.</summary>
    public ulong Identity { get; private set; }

    /// <summary>Likewise of the <see cref="KeyPart.Path"/> fields.</summary>
    public ulong Path { get; private set; }

    public ulong this[Field field] => _row[(int)field * Rows];

    /// <summary>Call this before the first record of a set.</summary>
    public void Begin(Template template)
    {
        if (template != _template)
        {
            foreach (var step in _template?.Steps ?? [])
            {
                _columns.AsSpan((int)step.Field * Rows, Rows).Clear();
            }

            _template = template;
        }

        _row = (ulong*)Unsafe.AsPointer(ref _columns[0]);
        _rowsLeft = 0;
    }

    /// <param name="record">The span that was given to <see cref="Read"/>.</param>
    public ReadOnlySpan<byte> Bytes(Field field, ReadOnlySpan<byte> record) =>
        record.Slice((int)(this[field] >> 32), (int)this[field]);

    /// <summary>Reads the record at the start of at least MinLength bytes. Gives its length, or 0 if it runs past them.</summary>
    /// <remarks>The records of a set must be read in order.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(Template template, ReadOnlySpan<byte> rest)
    {
        if (_rowsLeft == 0)
        {
            return template.Layout is null ? ReadWithChecks(template, rest) : ReadRows(template, rest);
        }

        _rowsLeft--;
        _row++;
        return (int)template.MinLength;
    }

    /// <summary>The value of a run of bytes.</summary>
    public static ulong PlaceOf(int offset, int length) => (ulong)offset << 32 | (uint)length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Value(Field field, ReadOnlySpan<byte> rest, int offset, int length) => field switch
    {
        >= Field.SourceV6 => PlaceOf(offset, length),
        _ when offset + 8 <= rest.Length => ReadUInt64BigEndian(rest.Slice(offset, 8)) >> 64 - 8 * length,
        _ => BigEndian.Read(rest.Slice(offset, length)),
    };

    // A flow may move to another template, so the hash ignores the order and width of fields, and fields that are 0.
    private static ulong HashOf(ushort id, ReadOnlySpan<byte> value)
    {
        const ulong Multiplier = 0x9E37_79B9_7F4A_7C15;
        value = value.TrimStart((byte)0);
        var hash = value.IsEmpty ? 0 : id * Multiplier;
        foreach (var part in value)
        {
            hash = (hash ^ part) * Multiplier;
            hash ^= hash >> 32;
        }

        return hash;
    }

    private int ReadRows(Template template, ReadOnlySpan<byte> rest)
    {
        var length = (int)template.MinLength;
        var count = Math.Min(Rows, rest.Length / length);
        if (rest.Length < count * length + FixedLayout.Overread)
        {
            _padded =
                _padded.Length < rest.Length + FixedLayout.Overread ? new byte[2 * rest.Length + FixedLayout.Overread] : _padded;
            rest.CopyTo(_padded);
            rest = _padded;
        }

        template.Layout!.Read(rest, count, _columns);
        _row = (ulong*)Unsafe.AsPointer(ref _columns[0]);
        _rowsLeft = count - 1;
        return length;
    }

    private int ReadWithChecks(Template template, ReadOnlySpan<byte> rest)
    {
        Named.Clear();
        (Identity, Path) = (0, 0);
        Span<(ulong Value, byte Rank)> spares = [default, default, default, default];
        var offset = 0;
        foreach (ref readonly var step in template.Steps.AsSpan())
        {
            offset += step.Skip;
            int length = step.Length;
            if (length == ushort.MaxValue)
            {
                (var prefix, length) = rest[Math.Min(offset, rest.Length)..] switch
                {
                    [255, var high, var low, ..] => (3, high << 8 | low),
                    [var only, ..] => (1, only),
                    _ => (1, 0),
                };
                offset += prefix;
            }

            if (offset + length > rest.Length)
            {
                return 0;
            }

            var value = InformationElements.Fits(step.Field, length) ? Value(step.Field, rest, offset, length) : 0;
            if (step.SpareRank == 0)
            {
                _row[(int)step.Field * Rows] = value;
            }
            else if (value != 0)
            {
                ref var spare = ref spares[step.Field - Field.Bytes];
                spare = spare.Value == 0 || step.SpareRank < spare.Rank ? (value, step.SpareRank) : spare;
            }

            if (step.Named is { } element)
            {
                Named.Add(element, rest.Slice(offset, length));
            }

            if (step.Part == KeyPart.Name)
            {
                Identity += HashOf(step.Id, rest.Slice(offset, length));
            }
            else if (step.Part == KeyPart.Path)
            {
                Path += HashOf(step.Id, rest.Slice(offset, length));
            }

            offset += length;
        }

        for (var index = 0; index < spares.Length; index++)
        {
            ref var counter = ref _row[((int)Field.Bytes + index) * Rows];
            counter = counter == 0 ? spares[index].Value : counter;
        }

        offset += template.TrailingBytes;
        return offset <= rest.Length ? offset : 0;
    }
}
