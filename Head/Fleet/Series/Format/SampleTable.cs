using System.Buffers;
using System.Runtime.InteropServices;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Turns reports into a column for each series, and back. Rows are read or written once each, in their order.</summary>
internal sealed class SampleTable : IDisposable
{
    private readonly int[][] _columnsOfRow;
    private readonly int[] _starts;
    private readonly int[] _next;
    private readonly SampleValue[] _values;

    /// <param name="rows">The layout of each report.</param>
    public SampleTable(IReadOnlyList<SampleLayout> rows)
    {
        Dictionary<SampleLayout, (int[] Columns, int Rows)> layouts = [];
        _columnsOfRow = new int[rows.Count][];
        for (var i = 0; i < rows.Count; i++)
        {
            ref var use = ref CollectionsMarshal.GetValueRefOrAddDefault(layouts, rows[i], out var isKnown);
            use = (_columnsOfRow[i] = isKnown ? use.Columns : rows[i].Numbers(), use.Rows + 1);
        }

        Numbers = layouts.Count == 1 ? [.. _columnsOfRow[0]] : [.. layouts.Values.SelectMany(use => use.Columns).Distinct()];
        Array.Sort(Numbers);
        _starts = new int[Numbers.Length + 1];
        foreach (var (columns, count) in layouts.Values)
        {
            // Each array held the series' numbers until now.
            foreach (ref var column in columns.AsSpan())
            {
                column = Numbers.AsSpan().BinarySearch(column);
                _starts[column + 1] += count;
            }
        }

        for (var i = 1; i < _starts.Length; i++)
        {
            _starts[i] += _starts[i - 1];
        }

        (_next, _values) = ([.. _starts], ArrayPool<SampleValue>.Shared.Rent(Samples));
    }

    /// <summary>The series of each column, ascending.</summary>
    public int[] Numbers { get; }

    public int Samples => _starts[^1];

    public Span<SampleValue> this[int column] => _values.AsSpan(_starts[column].._starts[column + 1]);

    public void ReadRow(int row, ReadOnlySpan<byte> values)
    {
        var bytes = new ByteReader(values);
        foreach (var column in _columnsOfRow[row])
        {
            _values[_next[column]++] = bytes.Value();
        }
    }

    public void WriteRow(int row, ByteWriter bytes)
    {
        foreach (var column in _columnsOfRow[row])
        {
            bytes.Value(_values[_next[column]++]);
        }
    }

    public void Dispose() => ArrayPool<SampleValue>.Shared.Return(_values);
}
