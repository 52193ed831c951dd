using System.Runtime.CompilerServices;
using Argus.Eye.Flows.Records;

namespace Argus.Eye.Flows.Decoding;

/// <summary>Passes over <paramref name="Skip"/> bytes, then reads one field.</summary>
internal readonly record struct ReadStep(int Skip, ushort Length, Field Field, NamedElement? Named);

/// <summary>A template, compiled to the steps that read the wanted fields of a record.</summary>
internal sealed class Template
{
    private readonly ulong _fields;

    public Template(ushort id, bool isOptions, IReadOnlyList<FieldSpecifier> specifiers, IReadOnlyList<NamedElement> named)
    {
        (Id, IsOptions) = (id, isOptions);
        var fields = specifiers.Where(specifier => specifier.Length > 0).ToArray();
        var meanings = Choose(fields);
        var unnamed = named.ToList();
        var steps = new List<ReadStep>();
        var skip = 0;
        foreach (var (index, specifier) in fields.Index())
        {
            var field = meanings[index];
            var element = unnamed.Find(wanted => (wanted.Enterprise, wanted.Id) == (specifier.Enterprise, specifier.Id));
            MinLength += specifier.IsVariable ? 1 : specifier.Length;
            if (field == Field.None && element is null && !specifier.IsVariable)
            {
                skip += specifier.Length;
                continue;
            }

            steps.Add(new(skip, specifier.Length, field, element));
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
        Layout = IsPlain ? new(Steps) : null;
    }

    public ushort Id { get; }

    public bool IsOptions { get; }

    /// <summary>Orders templates and withdrawals by their arrival.</summary>
    public long Serial { get; set; }

    public ReadStep[] Steps { get; }

    public int TrailingBytes { get; }

    public long MinLength { get; }

    /// <summary>Every record is <see cref="MinLength"/> long, and has no named element.</summary>
    public bool IsPlain { get; } = true;

    /// <summary>Null unless the template is plain.</summary>
    public FixedLayout? Layout { get; }

    public FieldSpecifier Start { get; }

    public FieldSpecifier End { get; }

    public FieldSpecifier Duration { get; }

    public bool CountsByInitiator { get; }

    public int Size => 224 + 32 * Steps.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Field field) => (_fields >> (int)field & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasAny(Field first, Field last) => (_fields & (2UL << (int)last) - (1UL << (int)first)) != 0;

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
