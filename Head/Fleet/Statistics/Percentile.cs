namespace Argus.Head.Fleet.Statistics;

internal static class Percentile
{
    /// <summary>By nearest rank, as carriers bill: the highest value left without the top share. NaN if there is none.</summary>
    public static double Of(IEnumerable<double> values, double percent)
    {
        var all = values as double[] ?? [.. values];

        // In decimal, where 7% of 100 is not a hair over 7.
        var rank = Math.Max((int)Math.Ceiling((decimal)percent * all.Length / 100), 1);

        // Keeping only the top share is far quicker than sorting, which a ranking would do for each host.
        var kept = all.Length - rank + 1;
        PriorityQueue<double, double> top = new(all.Take(kept).Select(value => (value, value)));
        foreach (var value in all.AsSpan(kept))
        {
            if (value > top.Peek())
            {
                top.DequeueEnqueue(value, value);
            }
        }

        return all.Length == 0 ? double.NaN : top.Peek();
    }
}
