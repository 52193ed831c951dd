using Argus.Head.Operations.Administration;

namespace Argus.Head.Site.Http;

/// <summary>The HTTP status of each failure that the features report.</summary>
internal static class FailureStatuses
{
    extension(RequestException error)
    {
        public int Status => StatusOf(error.Kind);
    }

    extension(LimitException error)
    {
        public int Status => StatusOf(error.Kind);

        /// <summary>Tells the sender when to try again, and <see cref="RefusalMiddleware"/> what to count.</summary>
        public void Mark(HttpContext context)
        {
            context.Features.Set(error.Limit);
            if (error.Kind is FailureKind.TooFrequent or FailureKind.Unavailable)
            {
                context.Response.Headers.RetryAfter = error.Kind == FailureKind.TooFrequent ? "1" : "5";
            }
        }
    }

    extension(EditResult result)
    {
        public int Status => result.Outcome switch
        {
            EditOutcome.Invalid => StatusCodes.Status422UnprocessableEntity,
            EditOutcome.ChangedMeanwhile => StatusCodes.Status412PreconditionFailed,
            EditOutcome.NotWritable => StatusCodes.Status409Conflict,
            _ => StatusCodes.Status200OK,
        };
    }

    private static int StatusOf(FailureKind kind) => kind switch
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
