namespace Argus.Eye.Flows.Decoding;

/// <summary>
/// Reads records whose fields are always at the same offsets, with one load and one shift for each number. That is faster than
/// following the template's steps.
/// </summary>
internal sealed class FixedLayout
{
    /// <summary>How many bytes must follow a record, since each load takes eight.</summary>
    public const int Overread = 7;

    private readonly (int Offset, byte Shift, Field Field)[] _numbers;
    private readonly (int Offset, byte Shift, Field Field, byte Rank)[] _spares;
    private readonly (ulong Place, Field Field)[] _runs;

    public FixedLayout(ReadStep[] steps)
    {
        List<(int, byte, Field)> numbers = [];
        List<(int, byte, Field, byte Rank)> spares = [];
        List<(ulong, Field)> runs = [];
        var offset = 0;
        foreach (var step in steps)
        {
            offset += step.Skip;
            if (step.SpareRank != 0)
            {
                spares.Add((offset, (byte)(64 - 8 * step.Length), step.Field, step.SpareRank));
            }
            else if (step.Field < Field.SourceV6)
            {
                numbers.Add((offset, (byte)(64 - 8 * step.Length), step.Field));
            }
            else
            {
                runs.Add((RecordValues.PlaceOf(offset, step.Length), step.Field));
            }

            offset += step.Length;
        }

        spares.Sort((one, other) => one.Rank - other.Rank);
        (_numbers, _spares, _runs) = ([.. numbers], [.. spares], [.. runs]);
    }

    public void Read(ReadOnlySpan<byte> record, Span<ulong> values)
    {
        foreach (ref readonly var number in _numbers.AsSpan())
        {
            values[(int)number.Field] = ReadUInt64BigEndian(record.Slice(number.Offset, 8)) >> number.Shift;
        }

        foreach (ref readonly var spare in _spares.AsSpan())
        {
            if (values[(int)spare.Field] == 0)
            {
                values[(int)spare.Field] = ReadUInt64BigEndian(record.Slice(spare.Offset, 8)) >> spare.Shift;
            }
        }

        foreach (ref readonly var run in _runs.AsSpan())
        {
            values[(int)run.Field] = run.Place;
        }
    }
}
