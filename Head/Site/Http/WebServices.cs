using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Argus.Head.Site.Http;

internal static class WebServices
{
    public static void AddWeb(this IServiceCollection services)
    {
        services.AddRouting();
        services.AddSingleton<IMemoryPoolFactory<byte>, ConnectionBuffers>();
        services.AddSingleton<IListeningAddress, ListeningAddress>();
        services.AddSingleton<ServerCertificate>();
        services.AddOptions<KestrelServerOptions>()
            .Configure<ServerCertificate>((kestrel, certificate) => kestrel.ConfigureHttpsDefaults(certificate.ApplyTo));

        // Pages are left out: they hold form tokens beside text from the request, so their compressed length leaks the token.
        services.AddResponseCompression(compression =>
        {
            compression.EnableForHttps = true;
            compression.MimeTypes = ["image/svg+xml", "text/css", "text/javascript", "application/json", "text/csv"];
        });
    }
}
