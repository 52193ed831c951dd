using Argus.Head.Platform.Text;

namespace Argus.Head.Platform.Web;

/// <summary>A request that cannot be answered. It becomes a problem document, or an error page for a browser.</summary>
internal sealed class RequestException(int status, string cause) : Exception(cause)
{
    public int Status => status;

    public static RequestException NotFound(string cause) => new(StatusCodes.Status404NotFound, cause);

    public static RequestException Invalid(string cause) => new(StatusCodes.Status400BadRequest, cause);

    public static RequestException Invalid(string parameter, string value, string expectation) =>
        Invalid($"{parameter} is '{value.Shortened(60)}', but must be {expectation}.");
}
