using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Argus.Eye.Tests.Checks;

public sealed class TlsCheckTests : IDisposable
{
    private readonly TempFolder _folder = new();

    [Theory]
    [InlineData(30, "tls ADDRESS --ca-file CA", null)]
    [InlineData(30, "http https://ADDRESS/ --ca-file CA --contains Basket", null)]
    [InlineData(-2, "tls ADDRESS --ca-file CA", "the certificate expired on")]
    [InlineData(-2, "http https://ADDRESS/ --ca-file CA", "the certificate expired on")]
    [InlineData(30, "tls ADDRESS", "is not trusted")]
    [InlineData(30, "http https://ADDRESS/", "is not trusted")]
    [InlineData(30, "tls ADDRESS --ca-file CA --server-name other.test", "is not for the name other.test")]
    [InlineData(30, "http https://ADDRESS/ --ca-file CA --header 'Host: other.test'", "is not for the name other.test")]
    [InlineData(-2, "tls ADDRESS --insecure", null)]
    public async Task A_certificate_is_judged_and_reported(int days, string line, string? reason)
    {
        using var certificate = Issue(days);
        await using var server = new TcpPeer(stream => SecureAsync(stream, certificate));
        var check = await Checking.ExpectAsync(
            line.Replace("ADDRESS", $"{server.Address}").Replace("CA", _folder.PathOf("ca.pem")), reason);
        Assert.Equal(days, check.Number("certificate/days-left"), 0.1);
        Assert.Equal("Test authority", check.Text("certificate/issuer"));
    }

    [Theory]
    [InlineData("smtp", "220-a\r\n220 b|EHLO argus.invalid|250-a\r\n250 STARTTLS|STARTTLS|220 go", null)]
    [InlineData("imap", "* OK hi|a STARTTLS|a OK go", null)]
    [InlineData("pop3", "+OK hi|STLS|+OK", null)]
    [InlineData("ftp", "220 hi|AUTH TLS|234 go", null)]
    [InlineData("ftp", "220 hi|AUTH TLS|502 no", "expected '234' after AUTH TLS, but got '502 no'")]
    public async Task A_plain_protocol_is_upgraded(string protocol, string script, string? reason)
    {
        using var certificate = Issue(30);
        await using var server = new TcpPeer(async stream =>
        {
            foreach (var (index, line) in script.Split('|').Index())
            {
                await (index % 2 == 0 ? TcpPeer.SayAsync(stream, line + "\r\n") : TcpPeer.HearAsync(stream, line + "\r\n"));
            }

            await (reason is null ? SecureAsync(stream, certificate) : Task.CompletedTask);
        });
        await Checking.ExpectAsync($"tls {server.Address} --starttls {protocol} --ca-file {_folder.PathOf("ca.pem")}", reason);
    }

    [Fact]
    public async Task A_server_without_TLS_is_down()
    {
        await using var server = new TcpPeer(stream => TcpPeer.SayAsync(stream, "SSH-2.0-Test\r\n"));
        await Checking.ExpectAsync($"tls {server.Address}", "failed while making the TLS handshake");
    }

    public void Dispose() => _folder.Dispose();

    private static async Task SecureAsync(Stream stream, X509Certificate2 certificate)
    {
        await using var secure = new SslStream(stream);
        await secure.AuthenticateAsServerAsync(certificate);
        await HttpCheckTests.ServeAsync(secure);
    }

    private X509Certificate2 Issue(int days)
    {
        var now = DateTimeOffset.UtcNow;
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Test authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(now.AddDays(-100), now.AddDays(100));
        _folder.Write("ca.pem", authority.ExportCertificatePem());
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request = new("CN=shop.test", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(names.Build());
        using var issued = request.Create(authority, now.AddDays(-60), now.AddDays(days), [1]);
        return issued.CopyWithPrivateKey(key);
    }
}
