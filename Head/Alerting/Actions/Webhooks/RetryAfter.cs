namespace Argus.Head.Alerting.Actions.Webhooks;

/// <summary>Reads the HTTP header of that name.</summary>
internal static class RetryAfter
{
    /// <summary>A mistaken header must not pause an action for days.</summary>
    public static readonly TimeSpan Max = TimeSpan.FromHours(1);

    /// <summary>Zero if it is missing or cannot be read. A date counts from the receiver's clock, if it tells it.</summary>
    public static TimeSpan Of(HttpResponseMessage response, DateTimeOffset now)
    {
        var text = response.Headers.NonValidated.TryGetValues("Retry-After", out var values) ? values.First().Trim() : "";
        var seconds = double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
            ? number
            : (response.Headers.RetryAfter?.Date - (response.Headers.Date ?? now))?.TotalSeconds;
        return seconds > 0 ? TimeSpan.FromSeconds(Math.Ceiling(Math.Min(seconds.Value, Max.TotalSeconds))) : TimeSpan.Zero;
    }
}
