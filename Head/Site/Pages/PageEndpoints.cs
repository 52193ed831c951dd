using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.Extensions.WebEncoders;

namespace Argus.Head.Site.Pages;

internal static class PageEndpoints
{
    public static void AddPages(this IServiceCollection services)
    {
        services.AddRazorPages(pages =>
        {
            pages.RootDirectory = "/Site/Pages";
            pages.Conventions.AddPageRoute("/Index", "report");
            pages.Conventions.ConfigureFilter(new ExpiredForms.TokenFilter());
        });
        services.AddSingleton<Menu>();
        services.AddSingleton<IUrlHelperFactory, ViewLinks>();
        services.Configure<WebEncoderOptions>(
            encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
    }

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        routes.MapRazorPages();
        routes.MapGroup("").Allow(AccessRule.Public).MapStaticFiles();
    }
}
