using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Web;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.Extensions.WebEncoders;

namespace Argus.Head.Site.Pages;

internal static class PageServices
{
    public static void AddPages(this IServiceCollection services, DataFolder data)
    {
        services.AddRazorPages(pages =>
        {
            pages.RootDirectory = "/Site/Pages";
            pages.Conventions.AddPageRoute("/Index", "report");
        });
        services.Configure<WebEncoderOptions>(
            encoders => encoders.TextEncoderSettings = new(System.Text.Unicode.UnicodeRanges.All));
        services.AddDataProtection().SetApplicationName("argus-head");
        services.AddOptions<KeyManagementOptions>()
            .Configure<ILogger<DataProtectionKeys>>((keys, logger) => keys.XmlRepository = new DataProtectionKeys(data, logger));
    }

    public static void MapPages(this IEndpointRouteBuilder routes)
    {
        routes.MapRazorPages();
        routes.MapGroup("").Allow(AccessRule.Public).MapStaticFiles();
        routes.MapGet("/host/{host}/report.xml", RawReport).Allow(AccessRule.Read, HostScope.Named).Answers("application/xml")
            .Describe("readReportXml", "Read a host's latest report as it was sent, or joined with those of the same via",
                QueryParameter.Text("via", "The Eye that observed the host from outside."),
                QueryParameter.Integer("source", "The id of one source, for its report alone.", 0));
    }

    private static IResult RawReport(HttpRequest request, HostRegistry hosts)
    {
        var host = hosts.Named(request);
        var via = request.Query.Text("via") ?? host.Sources[0].Via;
        var number = request.Query.Integer("source", 0, int.MaxValue);
        var sources = host.Sources.Where(source => number is null ? source.IsVia(via) : source.Number == number).ToList();
        return sources is [var first, ..]
            && (sources.Count == 1 ? hosts.ReadXml(host, first) : hosts.ReadMerged(host, via)?.Xml) is { } xml
            ? Results.Text(xml, "application/xml; charset=utf-8")
            : throw RequestException.NotFound($"{host.Name} has no report from that Eye.");
    }
}
