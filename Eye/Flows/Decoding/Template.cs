namespace Argus.Eye.Flows.Decoding;

/// <summary>Passes over <paramref name="Skip"/> bytes, then reads one field.</summary>
internal readonly record struct ReadStep(int Skip, ushort Length, Field Field, NamedElement? Named, ushort Id, KeyPart Part)
{
    /// <summary>Above 0 for a counter that stands in when those of lower rank are 0.</summary>
    public byte SpareRank { get; init; }
}

/// <summary>A template, compiled to the steps that read the wanted fields of a record.</summary>
internal sealed class Template
{
    private readonly ulong _fields;
    private readonly int _totals;
    private readonly int _of32Bits;
    private readonly bool _isVariable;

    public Template(
        ushort id, bool isOptions, IReadOnlyList<FieldSpecifier> specifiers, IReadOnlyList<NamedElement> named, ushort port,
        bool withPostSpares = true)
    {
        (Id, IsOptions, Port) = (id, isOptions, port);
        var fields = specifiers.Where(specifier => specifier.Length > 0).ToArray();
        var meanings = Choose(fields);
        var counters = meanings.Zip(fields).Where(pair => pair.First is >= Field.Bytes and <= Field.ReversePackets);
        foreach (var (field, specifier) in counters)
        {
            _totals |= !isOptions && InformationElements.IsTotal(specifier) ? 1 << (int)field : 0;
            _of32Bits |= specifier.Length == 4 ? 1 << (int)field : 0;
        }

        HasSystemScope = specifiers.Any(InformationElements.IsSystem);
        Shape = specifiers.Aggregate(isOptions.GetHashCode(), HashCode.Combine);
        _isVariable = fields.Any(specifier => specifier.IsVariable);
        IsPlain = !HasTotals;
        var hasPorts = meanings.Contains(Field.SourcePort);
        var unnamed = named.ToList();
        var steps = new List<ReadStep>();
        var skip = 0;
        foreach (var (index, specifier) in fields.Index())
        {
            var field = meanings[index];
            var element = unnamed.Find(wanted => (wanted.Enterprise, wanted.Id) == (specifier.Enterprise, specifier.Id));
            var part = HasTotals ? InformationElements.PartOf(specifier, hasPorts) : KeyPart.None;
            var isPost = InformationElements.IsPost(specifier);
            var spare = field == Field.None && (withPostSpares || !isPost) ? SpareOf(specifier) : default;
            WithoutPostSpares ??= isPost && spare.Rank != 0 ? new(id, isOptions, specifiers, named, port, false) : null;
            MinLength += specifier.IsVariable ? 1 : specifier.Length;
            if (field == Field.None && element is null && part == KeyPart.None && spare.Rank == 0 && !specifier.IsVariable)
            {
                skip += specifier.Length;
                continue;
            }

            var target = spare.Rank == 0 ? field : spare.Field;
            steps.Add(new(skip, specifier.Length, target, element, specifier.Id, part) { SpareRank = (byte)spare.Rank });
            skip = 0;
            _fields |= 1UL << (int)field;
            unnamed.Remove(element!);
            IsPlain &= element is null && !specifier.IsVariable;
            Start = field == Field.Start ? specifier : Start;
            End = field == Field.End ? specifier : End;
            Duration = field == Field.Duration ? specifier : Duration;
            CountsByInitiator |= field == Field.Bytes && specifier.Id == InformationElements.InitiatorOctets;
        }

        (Steps, TrailingBytes) = ([.. steps], skip);
        HasOnlyUptimes = Has(Field.StartUptime) && Has(Field.EndUptime) && !HasAny(Field.Start, Field.End);
        Layout = IsPlain && MinLength <= ushort.MaxValue ? new(Steps, (int)MinLength) : null;
    }

    public ushort Id { get; }

    public bool IsOptions { get; }

    /// <summary>The UDP port that it came from.</summary>
    public ushort Port { get; }

    /// <summary>A hash of the fields, which tells whether two templates agree.</summary>
    public int Shape { get; }

    /// <summary>The same template, in which no post counter stands in for another. Null if none does in this one.</summary>
    public Template? WithoutPostSpares { get; }

    public ReadStep[] Steps { get; }

    public int TrailingBytes { get; }

    public long MinLength { get; }

    /// <summary>Every record is <see cref="MinLength"/> long, and has no named element and no running total.</summary>
    public bool IsPlain { get; }

    /// <summary>Null unless the template is plain.</summary>
    public FixedLayout? Layout { get; }

    public FieldSpecifier Start { get; }

    public FieldSpecifier End { get; }

    public FieldSpecifier Duration { get; }

    public bool HasOnlyUptimes { get; }

    public bool CountsByInitiator { get; }

    public bool HasSystemScope { get; }

    public bool HasTotals => _totals != 0;

    public int Size => 224 + 32 * Steps.Length + (WithoutPostSpares?.Size ?? 0);

    /// <summary>Whether a set could be whole records and padding.</summary>
    public bool Fits(ReadOnlySpan<byte> set)
    {
        var rest = set[^(int)(set.Length % MinLength)..];
        return set.Length >= MinLength && (_isVariable || rest.Length < 4 || !rest.ContainsAnyExcept((byte)0));
    }

    public bool IsTotal(Field counter) => (_totals >> (int)counter & 1) != 0;

    public bool Is32Bits(Field counter) => (_of32Bits >> (int)counter & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Field field) => (_fields >> (int)field & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAny(Field first, Field last) => (_fields & (2UL << (int)last) - (1UL << (int)first)) != 0;

    // A delta of 0 beside a running total means an idle flow, so neither kind stands in for the other.
    private (Field Field, int Rank) SpareOf(FieldSpecifier specifier) =>
        InformationElements.MeaningOf(specifier) is ( >= Field.Bytes and <= Field.ReversePackets, _) and var meaning
        && InformationElements.IsTotal(specifier) == IsTotal(meaning.Field) ? meaning : default;

    private static Field[] Choose(FieldSpecifier[] specifiers)
    {
        var meanings = new Field[specifiers.Length];
        var best = new Dictionary<Field, (int Index, int Rank)>();
        foreach (var (index, (field, rank)) in specifiers.Select(InformationElements.MeaningOf).Index())
        {
            if (!best.TryGetValue(field, out var other) || rank < other.Rank)
            {
                best[field] = (index, rank);
            }
        }

        foreach (var (field, (index, _)) in best)
        {
            meanings[index] = field;
        }

        return meanings;
    }
}
