using Microsoft.Extensions.WebEncoders;

namespace Argus.Head.Site.Pages;

internal static class PageServices
{
    public static void AddPages(this IServiceCollection services)
    {
        services.AddRazorPages(pages =>
        {
            pages.RootDirectory = "/Site/Pages";
            pages.Conventions.AddPageRoute("/Index", "report");
        });
        services.Configure<WebEncoderOptions>(
            encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
    }
}
