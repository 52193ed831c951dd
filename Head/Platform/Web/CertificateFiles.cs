using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Argus.Head.Platform.Web;

/// <summary>The PEM files for HTTPS. Both are null if none is configured.</summary>
/// <param name="Certificate">The Head's own certificate, then its chain.</param>
internal sealed record CertificateFiles(string? Certificate, string? Key)
{
    public static CertificateFiles Read(ConfigElement root)
    {
        var web = root.Child("web");
        var (certificate, key) = (web?.Child("certificate")?.Pinned(), web?.Child("key")?.Pinned());
        if (certificate is null)
        {
            key?.Error("<key> needs a <certificate> beside it");
            return new(null, null);
        }

        var files = new CertificateFiles(certificate.AsPath(), (key ?? certificate).AsPath());
        if (files is { Certificate: not null, Key: not null } && files.Load(out var cause) is null)
        {
            certificate.Error($"<certificate> and <key> must name a PEM certificate and its unencrypted key: {cause}");
        }

        return files;
    }

    /// <summary>Null, with a cause, if the files are not a certificate and its key.</summary>
    public SslStreamCertificateContext? Load(out string? cause)
    {
        cause = null;
        try
        {
            var pem = File.ReadAllText(Certificate!);
            X509Certificate2Collection chain = [];
            chain.ImportFromPem(pem);
            using var paired = X509Certificate2.CreateFromPem(pem, File.ReadAllText(Key!));

            // Windows cannot serve with a key that has only ever been in memory.
            var own = X509CertificateLoader.LoadPkcs12(paired.Export(X509ContentType.Pkcs12), password: null);
            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            cause = error.Message;
            return null;
        }
    }
}
