namespace Argus.Eye.Jobs;

/// <summary>How a run ended.</summary>
/// <param name="Start">In Unix milliseconds.</param>
/// <param name="Status">As a shell gives it. This and the duration are null if the wrapper did not see the end.</param>
/// <param name="Failure">Completes "the run …"; null for a success.</param>
internal sealed record JobResult(long Start, double? Seconds, int? Status, string? Failure, string Output)
{
    public static JobResult CutOff(long start) =>
        new(start, null, null, "was cut off: argus-eye run was killed, or the machine went down", "");

    /// <summary>Null for none, and for a damaged one.</summary>
    public static JobResult? Parse(string text) =>
        text.Split('\n', 5) is [var start, var seconds, var status, var failure, var output]
        && WholeNumber.Parse(start, 0, 1L << 46) is { } milliseconds
            ? new(
                milliseconds, (double?)DecimalNumber.Parse(seconds),
                int.TryParse(status, CultureInfo.InvariantCulture, out var code) ? code : null, failure is "" ? null : failure,
                output)
            : null;

    public string Format() => $"{Start}\n{Seconds}\n{Status}\n{Failure?.OneLine()}\n{Output}";
}
