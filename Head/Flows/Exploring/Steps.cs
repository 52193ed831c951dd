using Argus.Head.Charts.Graphs;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>Cuts a span of time into steps, and turns what passed in them into rates.</summary>
internal static class Steps
{
    private const int MostSteps = 300;
    private const int Day = 86400;

    private static readonly int[] Round = [10, 30, 60, 120, 300, 600, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600];

    public static int For(TimeRange range, int least = 1) => Round.FirstOrDefault(
        step => step >= least && range.Seconds <= (long)step * MostSteps,
        (int)((range.Seconds - 1) / MostSteps / Day + 1) * Day);

    /// <summary>Widened to whole steps, or the first and last would look like dips.</summary>
    public static FlowScope Whole(FlowScope scope, int step)
    {
        var length = step * 1000L;
        return scope with { From = scope.From / length * length, To = (scope.To + length - 1) / length * length };
    }

    /// <summary>By the second. A step is NaN if it is still to come, or if its records are gone.</summary>
    public static double[] Rates(TimelineAnswer answer, TimelineBand band, double factor, DateTimeOffset now) =>
    [
        .. band.Amounts.Select((amount, index) =>
        {
            var start = answer.Start + index * 1000L * answer.StepSeconds;
            var seconds = Math.Min(answer.StepSeconds, (now.ToUnixTimeMilliseconds() - start) / 1000.0);
            var isGone = start + 1000L * answer.StepSeconds <= answer.Coverage.MissingUntil;

            // In a step that has hardly begun, an exporter whose clock is ahead would make a spike.
            return (seconds <= 0 || isGone) && amount == 0
                ? double.NaN
                : amount * factor / (seconds * 2 < answer.StepSeconds ? answer.StepSeconds : seconds);
        }),
    ];
}
