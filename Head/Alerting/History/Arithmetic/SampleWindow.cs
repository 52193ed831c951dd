namespace Argus.Head.Alerting.History.Arithmetic;

/// <summary>Evenly spaced values, of which NaN is unknown. Times are Unix seconds.</summary>
/// <param name="Start">When the first row begins.</param>
internal readonly record struct SampleWindow(long Start, int Step, ReadOnlyMemory<double> Values)
{
    // The newest rows are unknown only because their report is still to come.
    public const int ReportLag = 300;

    public long End => Start + (long)Values.Length * Step;

    /// <summary>The rows that end after <paramref name="from"/> and no later than <paramref name="to"/>.</summary>
    public SampleWindow Between(long from, long to)
    {
        var first = RowsUntil(from);
        return new(Start + (long)first * Step, Step, Values[first..Math.Max(RowsUntil(to), first)]);
    }

    /// <summary>The last <paramref name="seconds"/>, and at least one row.</summary>
    public SampleWindow Last(long seconds) => Between(End - Math.Max(seconds, Step), End);

    /// <summary>The rows that have ended by <paramref name="now"/>, less those that still wait for a report.</summary>
    public SampleWindow Until(long now)
    {
        var count = RowsUntil(now);
        var least = Math.Max(count - Math.Max(ReportLag / Step, 1), 0);
        while (count > least && double.IsNaN(Values.Span[count - 1]))
        {
            count--;
        }

        return this with { Values = Values[..count] };
    }

    public double[] Known()
    {
        var known = new double[Values.Length];
        var count = 0;
        foreach (var value in Values.Span)
        {
            known[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        return count == known.Length ? known : known[..count];
    }

    public double KnownShare() => (Values.Length - Values.Span.Count(double.NaN)) / (double)Math.Max(Values.Length, 1);

    /// <summary>
    /// The means of whole spans of <paramref name="seconds"/>, counted back from the end. Unknown spans are left out.
    /// </summary>
    public List<double> Means(long seconds)
    {
        var rows = (int)Math.Max((seconds + Step - 1) / Step, 1);
        List<double> means = [];
        for (var end = Values.Length; end >= rows; end -= rows)
        {
            if ((this with { Values = Values[(end - rows)..end] }).Known() is var known && known.Length * 2 >= rows)
            {
                means.Add(known.Average());
            }
        }

        return means;
    }

    /// <summary>Adds windows with the same start and step, row by row. A row is unknown only where all of them are.</summary>
    public static SampleWindow Sum(IReadOnlyList<SampleWindow> parts)
    {
        var sum = parts[0].Values.ToArray();
        foreach (var part in parts.Skip(1))
        {
            for (var row = 0; row < sum.Length; row++)
            {
                var value = part.Values.Span[row];
                if (!double.IsNaN(value))
                {
                    sum[row] = double.IsNaN(sum[row]) ? value : sum[row] + value;
                }
            }
        }

        return parts[0] with { Values = sum };
    }

    private int RowsUntil(long time) => (int)Math.Clamp((time - Start) / Step, 0, Values.Length);
}
