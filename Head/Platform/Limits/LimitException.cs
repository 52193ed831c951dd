using Argus.Head.Site.Http;

namespace Argus.Head.Platform.Limits;

/// <summary>Work that was refused or stopped at a limit. The message names the limit and its value.</summary>
internal sealed class LimitException(Limit limit, int status, string message) : Exception(message)
{
    public Limit Limit => limit;

    public int Status => status;

    /// <summary>Tells the sender whether to come back, and <see cref="RefusalMiddleware"/> what to count.</summary>
    public void Mark(HttpContext context)
    {
        context.Features.Set(limit);
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
        {
            context.Response.Headers.RetryAfter = status == StatusCodes.Status429TooManyRequests ? "1" : "5";
        }
    }
}
