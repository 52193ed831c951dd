using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Api;

internal static class EmptyAnswers
{
    public static async Task<NoContent> ThenNoContent(this Task change)
    {
        await change;
        return TypedResults.NoContent();
    }
}
