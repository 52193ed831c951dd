using System.Security.Cryptography;
using Argus.Head.Platform.Bundled;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace Argus.Head.Site.Http;

/// <summary>The style sheet, scripts, schemas, stylesheets and the manual's pictures.</summary>
internal static class StaticEndpoints
{
    private const string StyleSheet = "argus.css";
    private const string PublicFolder = "wwwroot/";

    public static void MapStaticFiles(this IEndpointRouteBuilder routes)
    {
        var types = new FileExtensionContentTypeProvider();
        var paths = BundledFiles.In("wwwroot").Concat(BundledFiles.In("schemas")).Concat(BundledFiles.In("transforms"))
            .Concat(BundledFiles.In("docs/images"));
        foreach (var path in paths.Where(path => path != PublicFolder + StyleSheet))
        {
            var type = types.TryGetContentType(path, out var known) ? known : "application/octet-stream";
            var route = path.StartsWith(PublicFolder, StringComparison.Ordinal) ? path[PublicFolder.Length..] : path;
            routes.MapGet(route, (HttpResponse response) => Revalidated(response, BundledFiles.ReadBytes(path)!, type));
        }

        routes.MapGet(StyleSheet, (HttpResponse response, RunningConfig config) =>
            Revalidated(response, Encoding.UTF8.GetBytes(Styles(config.Current.Folder)), "text/css; charset=utf-8"));
    }

    // The user's rules come last, so that they win and need only say what differs.
    private static string Styles(string configFolder)
    {
        var own = Path.Combine(configFolder, StyleSheet);
        var builtIn = BundledFiles.ReadText(PublicFolder + StyleSheet)!;
        try
        {
            return File.Exists(own) ? $"{builtIn}\n{SavedText.Decode(File.ReadAllBytes(own)).Text}" : builtIn;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return $"{builtIn}\n/* Your own {StyleSheet} could not be read: check its permissions. */\n";
        }
    }

    private static IResult Revalidated(HttpResponse response, byte[] content, string type)
    {
        response.Headers.CacheControl = "no-cache";
        return Results.Bytes(
            content, type, entityTag: new EntityTagHeaderValue($"\"{Convert.ToHexString(SHA256.HashData(content), 0, 8)}\""));
    }
}
