using System.Xml;

namespace Argus.Head.Fleet.Reports;

internal readonly record struct ReportHeader(
    string Host, string Via, TimeSpan? Heartbeat, DateTimeOffset? Time, string? Boot, string[] Tags, bool IsReplay,
    string? Eye, string? Source)
{
    private const int MaxTags = 100;
    private const int MaxVersionLength = 40;

    private static readonly char[] TagSeparators = [' ', ',', '\t', '\r', '\n'];

    /// <exception cref="InvalidReportException">An attribute is missing or cannot be read.</exception>
    public static ReportHeader Read(XmlReader reader, LimitSettings limits)
    {
        var attributes = new Attributes(
            name => reader.GetAttribute(name) ?? reader.GetAttribute(name, ReportNames.Namespace), limits);
        var header = attributes.Read();
        if (attributes.Error is var (attribute, cause, limit))
        {
            reader.MoveToAttribute(attribute);
            throw reader.Refusal(cause, limit);
        }

        return header;
    }

    /// <summary>Null if an attribute is missing or cannot be read.</summary>
    public static ReportHeader? TryRead(Func<string, string?> attribute, LimitSettings limits)
    {
        var attributes = new Attributes(attribute, limits);
        var header = attributes.Read();
        return attributes.Error is null ? header : null;
    }

    private sealed class Attributes(Func<string, string?> raw, LimitSettings limits)
    {
        /// <summary>The first that was found.</summary>
        public (string Attribute, string Cause, Limit? Limit)? Error { get; private set; }

        public ReportHeader Read() => new(
            Name(ReportNames.Host) ?? Refuse<string>("", "the report has no host attribute, or an empty one"),
            Name(ReportNames.Via) ?? "",
            ReadHeartbeat(),
            ReadTime(),
            Name(ReportNames.Boot)?.OneLine(),
            ReadTags(),
            ReadReplay(),
            Value(ReportNames.Eye)?.Shortened(MaxVersionLength).OneLine(),
            Value(ReportNames.Source)?.Bounded());

        private string? Value(string attribute) => raw(attribute)?.Trim().NullIfEmpty();

        private string? Name(string attribute) =>
            Value(attribute) is var name && name?.IsLongerThan(limits[Limit.HostNameLength]) == true
                ? Invalid<string>(
                    attribute, $"at most {limits[Limit.HostNameLength]} characters long {limits.Cite(Limit.HostNameLength)}",
                    Limit.HostNameLength)
                : name;

        private TimeSpan? ReadHeartbeat() => Value(ReportNames.Heartbeat) switch
        {
            null => null,
            var text when int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var seconds) && seconds > 0 =>
                TimeSpan.FromSeconds(seconds),
            _ => Invalid<TimeSpan?>(ReportNames.Heartbeat, "a whole number of seconds above 0"),
        };

        private DateTimeOffset? ReadTime() => Value(ReportNames.Time) switch
        {
            null => null,
            var text when Instants.TryParse(text, out var time) => time,
            _ => Invalid<DateTimeOffset?>(ReportNames.Time, "Unix seconds or ISO 8601 since 1970, such as 2026-01-05T10:00:00Z"),
        };

        private string[] ReadTags() => Value(ReportNames.Tags)?.Split(TagSeparators, StringSplitOptions.RemoveEmptyEntries) switch
        {
            null => [],
            var words when words.Length <= MaxTags && !words.Any(word => word.IsLongerThan(ReportFormat.MaxHostNameLength)) =>
                [.. words.Distinct(StringComparer.OrdinalIgnoreCase)],
            _ => Invalid<string[]>(
                ReportNames.Tags, $"at most {MaxTags} words of at most {ReportFormat.MaxHostNameLength} characters"),
        };

        private bool ReadReplay() => Value(ReportNames.Replay)?.ToUpperInvariant() switch
        {
            null or "FALSE" or "0" => false,
            "TRUE" or "1" => true,
            _ => Invalid<bool>(ReportNames.Replay, "true or false"),
        };

        private T Invalid<T>(string attribute, string expectation, Limit? limit = null) =>
            Refuse<T>(
                attribute, $"{attribute} is '{Value(attribute)!.Shortened(40).OneLine()}', but must be {expectation}", limit);

        // A header with an error is never used.
        private T Refuse<T>(string attribute, string cause, Limit? limit = null)
        {
            Error ??= (attribute, cause, limit);
            return default!;
        }
    }
}
