using Microsoft.AspNetCore.Http.HttpResults;

namespace Argus.Head.Site.Api;

internal static class EmptyResponses
{
    public static async Task<NoContent> ThenNoContent(this Task change)
    {
        await change;
        return TypedResults.NoContent();
    }
}
