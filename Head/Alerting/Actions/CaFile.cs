using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Argus.Head.Alerting.Actions;

internal static class CaFile
{
    /// <summary>A policy that trusts only the certificates in a <c>ca-file</c>. Null after an error.</summary>
    public static X509ChainPolicy? AsTrustPolicy(this ConfigElement element)
    {
        if (element.AsPath() is not { } path)
        {
            return null;
        }

        var policy =
            new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        try
        {
            var content = File.ReadAllBytes(path);
            policy.CustomTrustStore.ImportFromPem(SavedText.Decode(content).Text);
            if (policy.CustomTrustStore.Count == 0)
            {
                policy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificate(content));
            }

            return policy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            element.Error($"<{element.Name}> must name a certificate in PEM or DER form: {error.Message}");
            return null;
        }
    }
}
