using System.Net.Security;
using System.Net.Sockets;
using static Argus.Head.Tests.Site.Http.Certificates;

namespace Argus.Head.Tests.Site.Http;

public sealed class HttpsTests
{
    [Fact]
    public async Task The_chain_is_sent_and_a_renewal_is_served_once_it_is_whole()
    {
        using var root = Issue("root", isAuthority: true);
        using var middle = Issue("middle", root, isAuthority: true);
        using var first = Issue("first", middle);
        using var second = Issue("second", middle);
        using var folder = new TempFolder();
        folder.Write(
            "argus-config.xml", "<argus-config><web><certificate>c.pem</certificate><key>k.pem</key></web></argus-config>");
        folder.Write("c.pem", $"{first.ExportCertificatePem()}\n{middle.ExportCertificatePem()}");
        folder.Write("k.pem", first.KeyPem());
        using var head = await HeadProcess.StartAsync(folder.Path, "--urls", "https://127.0.0.1:0", "--no-eye");

        Assert.Equal("CN=first", await ServedAsync());
        folder.Write("c.pem", $"{second.ExportCertificatePem()}\n{middle.ExportCertificatePem()}");
        Assert.Equal("CN=first", await ServedAsync());
        folder.Write("k.pem", second.KeyPem());
        Assert.Equal("CN=second", await ServedAsync());

        async Task<string> ServedAsync()
        {
            using var socket = new TcpClient("127.0.0.1", new Uri(head.Url).Port);
            await using var tls = new SslStream(socket.GetStream());
            await tls.AuthenticateAsClientAsync(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "127.0.0.1",
                    CertificateChainPolicy = Trusting(root),
                    AllowTlsResume = false,
                });
            return tls.RemoteCertificate!.Subject;
        }
    }

    [Fact]
    public async Task Https_without_a_certificate_says_what_to_set()
    {
        using var folder = new TempFolder();
        var result = await ChildProcess.RunAsync(
            Checkout.Head, "--data", folder.Path, "--urls", "https://127.0.0.1:0", "--no-eye");
        Assert.Equal(1, result.ExitCode);
        Assert.Contains("https needs <web><certificate>", result.Errors);
    }
}
