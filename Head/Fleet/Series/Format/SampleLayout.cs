using Argus.Head.Fleet.Reports;
using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Format;

/// <summary>How the samples of a series are to be read.</summary>
/// <param name="Max">The highest believable rate; infinite for none.</param>
internal readonly record struct SampleKind(SeriesType Type, bool Is32Bit, double Max)
{
    public static SampleKind Of(SeriesDefinition series) =>
        new(series.Type, series.Bits == 32, series.Max ?? double.PositiveInfinity);

    public static SampleKind Of(in Reading reading) => new(reading.Type, reading.Is32Bit, reading.Max);

    public Reading With(in ReportStamp stamp, SampleValue value) => new(stamp, Type, Is32Bit, Max, value);
}

/// <summary>Which series the values of a report belong to, in their order. Reports of one shape share one.</summary>
internal sealed class SampleLayout : IEquatable<SampleLayout>
{
    private readonly byte[] _bytes;
    private readonly Run[] _runs;

    public SampleLayout(ReadOnlySpan<byte> stored)
    {
        _bytes = stored.ToArray();
        var (runs, next) = (new List<Run>(), 0);
        for (var bytes = new ByteReader(stored); !bytes.Rest.IsEmpty; (next, Count) = (runs[^1].End, Count + runs[^1].Count))
        {
            runs.Add(new(next + (int)bytes.Signed(), (int)bytes.Count(), bytes.ReadKind()));
        }

        _runs = [.. runs];
    }

    public int Count { get; }

    public ReadOnlySpan<byte> Bytes => _bytes;

    public ReadOnlySpan<Run> Runs => _runs;

    public static SampleLayout Of(IEnumerable<(int Number, SampleKind Kind)> series)
    {
        List<Run> runs = [];
        foreach (var (number, kind) in series)
        {
            if (runs is [.., var last] && last.End == number && last.Kind == kind)
            {
                runs[^1] = last with { Count = last.Count + 1 };
            }
            else
            {
                runs.Add(new(number, 1, kind));
            }
        }

        var (bytes, next) = (new ByteWriter(), 0);
        foreach (var run in runs)
        {
            bytes.Signed(run.First - next);
            bytes.Count(run.Count);
            bytes.Write(run.Kind);
            next = run.End;
        }

        return new(bytes.Written);
    }

    public int[] Numbers()
    {
        var (numbers, index) = (new int[Count], 0);
        foreach (var run in Runs)
        {
            for (var number = run.First; number < run.End; number++)
            {
                numbers[index++] = number;
            }
        }

        return numbers;
    }

    /// <summary>Null if it does not have the series.</summary>
    public (int Index, SampleKind Kind)? Find(int number)
    {
        var index = 0;
        foreach (ref readonly var run in Runs)
        {
            if (number >= run.First && number < run.End)
            {
                return (index + number - run.First, run.Kind);
            }

            index += run.Count;
        }

        return null;
    }

    public bool Equals(SampleLayout? other) =>
        ReferenceEquals(this, other) || (other is not null && Bytes.SequenceEqual(other.Bytes));

    public override bool Equals(object? obj) => Equals(obj as SampleLayout);

    public override int GetHashCode() => (int)Crc32C.Of(_bytes);

    /// <summary>Series of one kind with consecutive numbers.</summary>
    internal readonly record struct Run(int First, int Count, SampleKind Kind)
    {
        public int End => First + Count;
    }
}
