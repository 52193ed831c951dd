namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>Reads a log's records, lazily.</summary>
/// <exception cref="IOException">The log cannot be read.</exception>
internal delegate IEnumerable<LogRecord> LogReader(string log, LogQuery query);

/// <summary>Which records to read. What is null leaves none out.</summary>
/// <param name="After">A record's number, as is <paramref name="UpTo"/>.</param>
/// <param name="Level">The mildest that is wanted.</param>
internal sealed record LogQuery(
    bool IsNewestFirst = false, long? After = null, long? UpTo = null, int? Level = null, DateTimeOffset? Since = null)
{
    public string ToXPath()
    {
        string?[] terms =
        [
            After is null ? null : $"EventRecordID>{After}",
            UpTo is null ? null : $"EventRecordID<={UpTo}",

            // Level 0 is information.
            Level is null ? null : $"Level>=1 and Level<={Level}",
            Since is { UtcDateTime: var time } ? $"TimeCreated[@SystemTime>='{time:yyyy-MM-ddTHH:mm:ss.fff}Z']" : null,
        ];
        return string.Join(" and ", terms.OfType<string>()) is [_, ..] all ? $"*[System[{all}]]" : "*";
    }
}
