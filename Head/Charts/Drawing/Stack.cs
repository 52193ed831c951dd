namespace Argus.Head.Charts.Drawing;

internal static class Stack
{
    /// <summary>Lifts each line by those before it. They must share their rows' times, and none may be negative.</summary>
    public static IReadOnlyList<ChartLine> Of(IReadOnlyList<ChartLine> lines)
    {
        List<ChartLine> lifted = [];
        foreach (var line in lines)
        {
            double[] tops = lifted is [.., var below] ? [.. line.Rows.Average.Zip(below.Rows.Average, Sum)] : line.Rows.Average;
            lifted.Add(new(line.Label, line.Unit, line.Rows with { Average = tops, Min = new double[tops.Length], Max = tops }));
        }

        return lifted;
    }

    private static double Sum(double own, double below) => (own, below) switch
    {
        (double.NaN, _) => below,
        (_, double.NaN) => own,
        _ => own + below,
    };
}
