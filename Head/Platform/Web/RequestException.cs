namespace Argus.Head.Platform.Web;

/// <summary>A request that cannot be answered. It becomes a problem document, or an error page for a browser.</summary>
internal sealed class RequestException(FailureKind kind, string cause) : Exception(cause)
{
    public FailureKind Kind => kind;

    /// <summary>The parameter or form field at fault. A page marks the field of that name, and shows the cause there.</summary>
    public string? Field { get; init; }

    public static RequestException NotFound(string cause) => new(FailureKind.NotFound, cause);

    public static RequestException Conflict(string cause) => new(FailureKind.Conflict, cause);

    public static RequestException Forbidden(string cause) => new(FailureKind.Forbidden, cause);

    public static RequestException Invalid(string cause) => new(FailureKind.Invalid, cause);

    public static RequestException Invalid(string parameter, string value, string expectation) =>
        Invalid($"{parameter} is '{value.Shortened(60)}', but must be {expectation}.").At(parameter);

    /// <summary>The same refusal, about this <see cref="Field"/>.</summary>
    public RequestException At(string field) => new(kind, Message) { Field = field };
}
