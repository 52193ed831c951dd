using Argus.Head.Operations.Administration;

namespace Argus.Head.Site.Http;

internal static class FailureStatuses
{
    /// <summary>Tells the sender when to try again, and <see cref="RefusalMiddleware"/> what to count.</summary>
    public static void Mark(this LimitException error, HttpContext context)
    {
        context.Features.Set(error.Limit);
        if (error.Kind is FailureKind.TooFrequent or FailureKind.Unavailable)
        {
            context.Response.Headers.RetryAfter = error.Kind == FailureKind.TooFrequent ? "1" : "5";
        }
    }

    public static int Status(this EditOutcome outcome) => outcome switch
    {
        EditOutcome.Invalid => StatusCodes.Status422UnprocessableEntity,
        EditOutcome.ChangedMeanwhile => StatusCodes.Status412PreconditionFailed,
        EditOutcome.NotWritable => StatusCodes.Status409Conflict,
        _ => StatusCodes.Status200OK,
    };

    public static int Status(this FailureKind kind) => kind switch
    {
        FailureKind.Invalid => StatusCodes.Status400BadRequest,
        FailureKind.Unauthorized => StatusCodes.Status401Unauthorized,
        FailureKind.Forbidden => StatusCodes.Status403Forbidden,
        FailureKind.NotFound => StatusCodes.Status404NotFound,
        FailureKind.TooSlow => StatusCodes.Status408RequestTimeout,
        FailureKind.Conflict => StatusCodes.Status409Conflict,
        FailureKind.TooLarge => StatusCodes.Status413PayloadTooLarge,
        FailureKind.UnsupportedFormat => StatusCodes.Status415UnsupportedMediaType,
        FailureKind.VersionRequired => StatusCodes.Status428PreconditionRequired,
        FailureKind.TooFrequent => StatusCodes.Status429TooManyRequests,
        FailureKind.Upstream => StatusCodes.Status502BadGateway,
        FailureKind.Unavailable => StatusCodes.Status503ServiceUnavailable,
        _ => StatusCodes.Status500InternalServerError,
    };
}
