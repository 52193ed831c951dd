namespace Argus.Head.Platform.Text;

/// <summary>Points in time as reports and URLs give them.</summary>
internal static class Instants
{
    private static readonly double MaxUnixSeconds = DateTimeOffset.MaxValue.ToUnixTimeSeconds();

    private static readonly string[] IsoFormats =
    [
        "yyyy-MM-dd'T'HH:mm:ssK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd HH:mm:ssK", "yyyy-MM-dd HH:mmK",
        "yyyyMMdd'T'HHmmssK", "yyyy-MM-dd",
    ];

    /// <summary>Unix seconds or ISO 8601, to the millisecond. A time without a zone is UTC.</summary>
    public static bool TryParse(string text, out DateTimeOffset time)
    {
        if (double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds)
            && double.IsFinite(seconds))
        {
            time = DateTimeOffset.FromUnixTimeMilliseconds((long)Math.Round(Math.Min(seconds, MaxUnixSeconds) * 1000));
            return true;
        }

        var whole = WithoutFraction(text.ToUpperInvariant(), out var milliseconds);
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        if (!DateTimeOffset.TryParseExact(whole, IsoFormats, CultureInfo.InvariantCulture, Utc, out time)
            || time < DateTimeOffset.UnixEpoch)
        {
            return false;
        }

        time = time.AddMilliseconds(milliseconds);
        return true;
    }

    /// <summary>Also takes "now" and offsets from it, such as "-1d". "7d" and "7d ago" are past too.</summary>
    public static bool TryParseRelative(string text, DateTimeOffset now, out DateTimeOffset time)
    {
        text = text.Trim();
        var offset = text.StartsWith("now", StringComparison.OrdinalIgnoreCase) ? text[3..] : text;
        time = now;
        if (offset.Length == 0)
        {
            return true;
        }

        if (offset[0] is '-' or '+' && Durations.TryParse(offset[1..], out var length))
        {
            time = offset[0] == '+' ? now + length : new[] { now - length, DateTimeOffset.UnixEpoch }.Max();
            return true;
        }

        var past = text.EndsWith("ago", StringComparison.OrdinalIgnoreCase) ? text[..^3].TrimEnd() : text;
        if (past is [.., >= 'a' and <= 'z'] && Durations.TryParse(past, out _))
        {
            return TryParseRelative($"-{past}", now, out time);
        }

        // An unescaped "+" before the zone arrives from a URL as a space.
        return TryParse(text, out time) || TryParse(text.Replace(' ', '+'), out time);
    }

    public static string Iso(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture);

    public static string Readable(DateTimeOffset time) => TimeZoneInfo.Utc.Readable(time);

    // ISO 8601 allows any number of digits after a point or a comma; .NET's formats stop at seven.
    private static string WithoutFraction(string text, out int milliseconds)
    {
        milliseconds = 0;
        var mark = text.AsSpan().IndexOfAny('.', ',');
        if (mark < 0)
        {
            return text;
        }

        var digits = string.Concat(text.Skip(mark + 1).TakeWhile(char.IsAsciiDigit));
        milliseconds = int.Parse(digits.PadRight(3, '0').AsSpan(0, 3), CultureInfo.InvariantCulture);
        return text.Remove(mark, digits.Length + 1);
    }
}
