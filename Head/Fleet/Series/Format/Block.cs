using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>Consecutive rows of one archive of one series: the unit that is stored.</summary>
internal sealed class Block
{
    public const int Rows = 240;

    private const int Version = 1;

    // Only the averages, until a row's minimum differs from its maximum.
    private double[][] _columns = [new double[Rows]];
    private bool _isStored;

    public Block() => Array.Fill(Averages, double.NaN);

    public bool IsChanged { get; private set; }

    /// <summary>Neither stored nor changed, so that all its rows are unknown.</summary>
    public bool IsBlank => !_isStored && !IsChanged;

    private double[] Averages => _columns[0];

    public Row this[int row]
    {
        get => _columns is [var average, var min, var max] ? new(average[row], min[row], max[row]) : Row.Of(Averages[row]);
        set
        {
            IsChanged = true;
            if (value.Min != value.Max && _columns.Length == 1)
            {
                AddExtremes();
            }

            Averages[row] = value.Average;
            if (_columns is [_, var min, var max])
            {
                (min[row], max[row]) = (value.Min, value.Max);
            }
        }
    }

    public static Block Read(ReadOnlySpan<byte> stored)
    {
        var bytes = new ByteReader(stored);
        bytes.ExpectVersion(Version, "block of rows");
        var block = new Block { _isStored = true };
        if (bytes.Byte() > 1)
        {
            block.AddExtremes();
        }

        Span<int> known = stackalloc int[Rows];
        known = known[..ReadRuns(ref bytes, known)];
        Span<double> values = stackalloc double[known.Length];
        foreach (var column in block._columns)
        {
            ColumnFormat.Read(ref bytes, values);
            for (var i = 0; i < known.Length; i++)
            {
                column[known[i]] = values[i];
            }
        }

        return block;
    }

    /// <summary>Writes a block that has at least one known row.</summary>
    public void Write(ByteWriter bytes)
    {
        bytes.Byte(Version);
        bytes.Byte(_columns.Length);
        WriteRuns(bytes);
        Span<double> values = stackalloc double[Rows];
        foreach (var column in _columns)
        {
            var count = 0;
            foreach (var value in column)
            {
                if (!double.IsNaN(value))
                {
                    values[count++] = value;
                }
            }

            ColumnFormat.Write(bytes, values[..count]);
        }
    }

    private static int ReadRuns(ref ByteReader bytes, scoped Span<int> known)
    {
        var count = 0;
        for (var (row, isKnown) = (0, false); row < Rows; isKnown = !isKnown)
        {
            for (var end = row + bytes.Byte(); row < end; row++)
            {
                if (isKnown)
                {
                    known[count++] = row;
                }
            }
        }

        return count;
    }

    private void WriteRuns(ByteWriter bytes)
    {
        for (var (row, isKnown) = (0, false); row < Rows; isKnown = !isKnown)
        {
            var start = row;
            while (row < Rows && double.IsNaN(Averages[row]) != isKnown)
            {
                row++;
            }

            bytes.Byte(row - start);
        }
    }

    private void AddExtremes() => _columns = [Averages, [.. Averages], [.. Averages]];
}
