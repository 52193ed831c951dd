using System.Net.Security;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace Argus.Head.Site.Http;

/// <summary>Gives each new connection the certificate that is on disk, or else the last one that could be used.</summary>
internal sealed class ServerCertificate(RunningConfig config, ILogger<ServerCertificate> logger)
{
    private readonly Lock _loading = new();
    private (FileStamp Certificate, FileStamp Key)? _tried;
    private SslStreamCertificateContext? _current;

    public void ApplyTo(HttpsConnectionAdapterOptions https)
    {
        https.ServerCertificate = Current().TargetCertificate;
        https.OnAuthenticate = (_, tls) => (tls.ServerCertificate, tls.ServerCertificateContext) = (null, Current());
    }

    private SslStreamCertificateContext Current()
    {
        lock (_loading)
        {
            if (config.Get<CertificateFiles>() is { Certificate: { } certificate, Key: { } key } files
                && (FileStamp.Of(certificate), FileStamp.Of(key)) is var stamps && stamps != _tried)
            {
                _tried = stamps;
                Load(files);
            }

            return _current ?? throw new InvalidOperationException($"https needs <web><certificate> in {config.Current.File}");
        }
    }

    private void Load(CertificateFiles files)
    {
        if (files.Load(out var cause) is not { } loaded)
        {
            logger.LogError(
                7008, "{File} and its key cannot be used, so the certificate stays as it was: {Cause}", files.Certificate, cause);
            return;
        }

        _current = loaded;
        logger.LogInformation(7009, "Serving the certificate {File}, valid until {End:u}", files.Certificate,
            loaded.TargetCertificate.NotAfter.ToUniversalTime());
    }
}
