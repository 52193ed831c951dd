using System.Net;
using System.Text.RegularExpressions;

namespace Argus.Head.Flows.ClickHouse;

/// <param name="Code">Empty if the answer is not ClickHouse's.</param>
internal sealed partial record ServerError(HttpStatusCode Status, string Code, string Cause)
{
    private const int MostBytes = 1 << 16;

    public bool IsUnknownSetting => Code == "115";

    /// <summary>By <c>readonly</c>, or by a constraint on a setting.</summary>
    public bool IsForbidden => Code is "164" or "452";

    /// <summary>Null for success. Once ClickHouse has sent a 200, it can only put an error at the body's end.</summary>
    /// <param name="givesRows">Any other statement has an empty answer.</param>
    public static ServerError? Of(HttpResponseMessage response, byte[] body, bool givesRows)
    {
        var stated = response.Headers.TryGetValues("X-ClickHouse-Exception-Code", out var codes) ? codes.First() : null;
        var hasFailed = !response.IsSuccessStatusCode || stated is not null || (!givesRows && body.Length > 0);
        if (!hasFailed && body is not [.., (byte)'\n'])
        {
            return null;
        }

        var length = Math.Min(body.Length, MostBytes);
        var error = Error().Match(Encoding.UTF8.GetString(body, response.IsSuccessStatusCode ? body.Length - length : 0, length));
        var cause = Spaces().Replace(error.Groups["cause"].Value, " ").Trim();
        return hasFailed || error.Groups["kind"].Success
            ? new(response.StatusCode, stated ?? error.Groups["code"].Value, cause)
            : null;
    }

    [GeneratedRegex(
        @"Code: (?<code>\d+)[.,] (e\.displayText\(\) = )?(?<kind>DB::\w+: )?"
            + @"(?<cause>.*?)(, e\.what\(\)|\(version |Stack trace|$)",
        RegexOptions.Singleline)]
    private static partial Regex Error();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
