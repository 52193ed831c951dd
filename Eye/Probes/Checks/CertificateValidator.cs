using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Argus.Eye.Probes.Web;

namespace Argus.Eye.Probes.Checks;

/// <summary>Decides whether a server's certificate is good, and records its details either way.</summary>
internal sealed class CertificateValidator(ProbeArguments words, TimeProvider time)
{
    public const string Help = """
          --ca-file FILE           Trust the certificates in this PEM file, in place of the system's.
          --insecure               Accept any certificate. Its end is still reported.
        """;

    private readonly X509Certificate2Collection? _authorities = ReadAuthorities(words.FilePath("--ca-file"));
    private readonly bool _acceptsAny = words.Has("--insecure");

    public SslClientAuthenticationOptions OptionsFor(CheckResults results)
    {
        // Fetching a missing intermediate would hide a fault that most clients stumble on.
        var policy = new X509ChainPolicy { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };
        if (_authorities is not null)
        {
            policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            policy.CustomTrustStore.AddRange(_authorities);
        }

        return new()
        {
            AllowTlsResume = false,
            CipherSuitesPolicy = CipherSuites.Policy,
            CertificateChainPolicy = policy,
            RemoteCertificateValidationCallback = (sender, _, chain, errors) =>
                Validate(((SslStream)sender).TargetHostName, chain, errors, results),
        };
    }

    private static X509Certificate2Collection? ReadAuthorities(string? path)
    {
        if (path is null)
        {
            return null;
        }

        try
        {
            X509Certificate2Collection authorities = [];
            authorities.ImportFromPemFile(path);
            return authorities.Count > 0 ? authorities : throw new ProbeException($"--ca-file: {path} holds no PEM certificate");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new ProbeException($"--ca-file: cannot read {path}: {e.Message}");
        }
    }

    private static string Stamp(DateTime local) => $"{local.ToUniversalTime():s}Z";

    private bool Validate(string host, X509Chain? chain, SslPolicyErrors errors, CheckResults results)
    {
        if (chain is not { ChainElements.Count: > 0 })
        {
            results.CertificateFault = "the server sent no certificate";
            return false;
        }

        var now = time.GetUtcNow().UtcDateTime;
        var path = ServerChain.Of(chain, errors, _authorities, now);
        var isAccepted = _acceptsAny || path.Errors == SslPolicyErrors.None;
        var firstToEnd = path.Certificates.MinBy(each => each.NotAfter)!;
        var daysLeft = (firstToEnd.NotAfter.ToUniversalTime() - now).TotalDays;

        // Redirects may lead past several servers.
        if (!isAccepted || results.Certificate is null || daysLeft < (double)results.Certificate.Element("days-left")!)
        {
            results.Certificate = new(
                "certificate",
                CheckResults.TextElement("subject", firstToEnd.GetNameInfo(X509NameType.SimpleName, forIssuer: false)),
                CheckResults.TextElement("issuer", firstToEnd.GetNameInfo(X509NameType.SimpleName, forIssuer: true)),
                new XElement("expires", Stamp(firstToEnd.NotAfter)),
                new XElement("lifetime-days", Math.Round((firstToEnd.NotAfter - firstToEnd.NotBefore).TotalDays, 2)),
                results.Gauge("days-left", new("Days left of certificates", null), daysLeft));
        }

        if (!isAccepted)
        {
            var faults = path.Faults.Select(each => each.Status switch
            {
                X509ChainStatusFlags.NotTimeValid =>
                    daysLeft < 0 ? $"expired on {Stamp(firstToEnd.NotAfter)}" : "is not valid yet",
                X509ChainStatusFlags.UntrustedRoot or X509ChainStatusFlags.PartialChain =>
                    $"is not trusted ({each.StatusInformation.Trim()})",
                _ => $"is not valid ({each.StatusInformation.Trim()})",
            });
            string[] name = errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch) ? [$"is not for the name {host}"] : [];
            results.CertificateFault =
                $"the certificate {string.Join(" and ", faults.Concat(name).Distinct().DefaultIfEmpty("is not valid"))}";
        }

        return isAccepted;
    }
}
