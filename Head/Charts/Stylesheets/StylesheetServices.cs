namespace Argus.Head.Charts.Stylesheets;

internal static class StylesheetServices
{
    public static IServiceCollection AddStylesheets(this IServiceCollection services) => services
        .AddSingleton(new Lazy<Stylesheet>(Stylesheet.BuiltIn))
        .AddSingleton<CustomStylesheet>()
        .AddScoped<ReportRenderer>();
}
