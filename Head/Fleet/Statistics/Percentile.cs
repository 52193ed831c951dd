using System.Buffers;

namespace Argus.Head.Fleet.Statistics;

internal static class Percentile
{
    private const int FewEnoughToSort = 16;

    /// <summary>By nearest rank, as carriers bill: the highest value left without the top share. NaN if there is none.</summary>
    /// <param name="values">Those that are not finite are left out.</param>
    public static double Of(ReadOnlySpan<double> values, double percent)
    {
        var (known, count) = (ArrayPool<double>.Shared.Rent(values.Length), 0);
        foreach (var value in values)
        {
            known[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        // In decimal, where 7% of 100 is not a hair over 7.
        var rank = Math.Max((int)Math.Ceiling((decimal)percent * count / 100), 1);
        var found = count == 0 ? double.NaN : Select(known.AsSpan(0, count), rank - 1);
        ArrayPool<double>.Shared.Return(known);
        return found;
    }

    // Quickselect, since a ranking would otherwise sort a day of rows for each host.
    private static double Select(Span<double> values, int index)
    {
        while (values.Length > FewEnoughToSort)
        {
            var pivot = values[Random.Shared.Next(values.Length)];
            var below = MoveToFront(values, pivot);
            if (index < below)
            {
                values = values[..below];
                continue;
            }

            // Only a pivot that is the least leaves as many as before. Then all that equal it go together.
            below = below > 0 ? below : MoveToFront(values, Math.BitIncrement(pivot));
            if (index < below)
            {
                return pivot;
            }

            values = values[below..];
            index -= below;
        }

        values.Sort();
        return values[index];
    }

    // Without a branch, which would be guessed wrong half of the time.
    private static int MoveToFront(Span<double> values, double limit)
    {
        var below = 0;
        foreach (ref var place in values)
        {
            var value = place;
            place = values[below];
            values[below] = value;
            below += value < limit ? 1 : 0;
        }

        return below;
    }
}
