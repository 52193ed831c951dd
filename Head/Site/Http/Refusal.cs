namespace Argus.Head.Site.Http;

/// <summary>Why a page did not do what its form asked. It is shown once: at its field, or else at the top of the page.</summary>
/// <param name="field">The name of the field at fault, if it is one field.</param>
internal sealed class Refusal(string message, string? field)
{
    public string Message => message;

    public string? Field { get; } = field;

    /// <summary>The value of a parameter that the page was made without.</summary>
    public string? Ignored { get; init; }

    public bool IsShown { get; set; }

    public static List<Refusal> Of(HttpContext context)
    {
        if (context.Features.Get<List<Refusal>>() is not { } refusals)
        {
            context.Features.Set(refusals = []);
        }

        return refusals;
    }
}
