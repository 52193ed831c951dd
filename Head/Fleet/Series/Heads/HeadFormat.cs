using Argus.Head.Fleet.Series.Format;

namespace Argus.Head.Fleet.Series.Heads;

/// <summary>A head as it is stored: without its labels, which have a table, or the reports that are in the log.</summary>
internal static class HeadFormat
{
    private const int Version = 1;

    public static void Write(ByteWriter bytes, SeriesHead head)
    {
        var marks = head.Marks;
        bytes.Byte(Version);
        foreach (var field in (ReadOnlySpan<long>)
            [
                head.Position, head.Clock, marks.LastNumber, marks.Flushed, marks.Closed, marks.Folded,
                marks.Irregular, marks.FoldedAt, marks.ReportsSinceFold, marks.Plan is null ? 0 : 1,
            ])
        {
            bytes.Count(field);
        }

        if (marks.Plan is { } plan)
        {
            bytes.Write(plan);
        }

        Array.ForEach(head.Latest, set => set.Write(bytes));
    }

    /// <param name="likely">Lends its plan and its layout, if they are the same.</param>
    public static SeriesHead Read(ReadOnlySpan<byte> stored, SampleSet? likely, Interner<SampleLayout> layouts)
    {
        var bytes = new ByteReader(stored);
        bytes.ExpectVersion(Version, "head of series");
        var (position, clock) = (bytes.Count(), bytes.Count());
        var marks = new HeadMarks
        {
            LastNumber = (int)bytes.Count(),
            Flushed = bytes.Count(),
            Closed = bytes.Count(),
            Folded = bytes.Count(),
            Irregular = bytes.Count(),
            FoldedAt = bytes.Count(),
            ReportsSinceFold = (int)bytes.Count(),
            Plan = bytes.Count() == 0 ? null : bytes.ReadPlan(likely?.Plan),
        };
        List<SampleSet> latest = [];
        while (!bytes.Rest.IsEmpty)
        {
            latest.Add(SampleSet.Read(ref bytes, likely, layouts));
        }

        return new() { Labels = new(), Latest = [.. latest], Position = position, Clock = clock, Marks = marks };
    }
}
