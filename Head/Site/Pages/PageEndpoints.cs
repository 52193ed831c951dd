using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.WebEncoders;

namespace Argus.Head.Site.Pages;

internal static class PageEndpoints
{
    // The form that edits a dashboard has up to five for each panel.
    private const int MaxFormFields = 10_000;

    public static void AddPages(this IServiceCollection services)
    {
        services.AddRazorPages(pages =>
        {
            pages.RootDirectory = "/Site/Pages";
            pages.Conventions.AddPageRoute("/Index", "report");
            pages.Conventions.ConfigureFilter(new ExpiredForms.TokenFilter());
        });

        // Access has its own rules. With this service the host adds a middleware that builds every route a second time.
        services.RemoveAll<IAuthorizationHandlerProvider>();
        services.Configure<FormOptions>(forms => forms.ValueCountLimit = MaxFormFields);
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
