namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>How far a log has been read.</summary>
/// <param name="Number">Of the last record; 0 if the log was empty.</param>
/// <param name="Ticks">That record's time, which tells it from a later one with its number.</param>
/// <param name="Matched">How many records have been wanted so far.</param>
internal sealed record LogPlace(long Number, long Ticks, long Matched)
{
    public DateTimeOffset Time => new(Ticks, TimeSpan.Zero);

    public static LogPlace At(LogRecord? record, long matched) => new(record?.Number ?? 0, record?.Time.UtcTicks ?? 0, matched);

    /// <summary>Null for a row that is missing or damaged.</summary>
    public static LogPlace? FromRow(string[]? row) =>
        row is [_, var first, var second, var third]
        && Count(first) is { } number && Count(second) is { } ticks && ticks <= DateTime.MaxValue.Ticks
        && Count(third) is { } matched
            ? new(number, ticks, matched)
            : null;

    public bool IsAt(LogRecord? record) => this == At(record, Matched);

    public string ToRow(string log) => $"{log}\t{Number}\t{Ticks}\t{Matched}\n";

    private static long? Count(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) ? count : null;
}
