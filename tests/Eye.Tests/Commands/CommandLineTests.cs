using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Argus.Eye.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task One_report_is_posted_with_the_token_and_warnings_are_shown()
    {
        using var head = new LoopbackHead(body: "the clock is ahead\n");
        var run = await Report("-u", head.Url + "/mon/", "-h", "30", "--token-file", _folder.Write("token", "\uFEFFs3cret\r\n"));
        Assert.Equal(new(0, "", "argus-eye: web1: the clock is ahead" + Environment.NewLine), run);
        var request = Assert.Single(head.Requests);
        Assert.StartsWith("POST /mon/store ", request);
        Assert.Contains("Authorization: Bearer s3cret\n", request);
        Assert.Contains("host=\"web1\" heartbeat=\"30\"", request);
    }

    [Theory]
    [InlineData("400 Bad Request", "400 Bad Request: line 1: no")]
    [InlineData("302 Found\r\nLocation: /login", "it redirects to /login")]
    [InlineData("200 OK\r\nContent-Type: text/html", "not a Head")]
    public async Task A_report_that_was_not_stored_is_a_failure_with_its_cause(string status, string cause)
    {
        using var head = new LoopbackHead(status, "line 1: no");
        var run = await Report("-u", head.Url + "/test");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cause, run.Errors);
        Assert.StartsWith("POST /test ", Assert.Single(head.Requests));
    }

    [Fact]
    public async Task Https_trusts_a_private_authority_only_when_told_to()
    {
        Prerequisite.Linux();
        using var certificate = SelfSigned();
        using var stranger = SelfSigned();
        using var head = new LoopbackHead(certificate: certificate);
        Assert.Contains("--ca-file", (await Report("-u", head.Url)).Errors);
        Assert.Equal(1, (await Trusting(stranger)).ExitCode);
        Assert.Empty(head.Requests);
        Assert.Equal(0, (await Trusting(certificate)).ExitCode);

        Task<ProcessResult> Trusting(X509Certificate2 authority) =>
            Report("-u", head.Url, "--ca-file", _folder.Write("ca.pem", authority.ExportCertificatePem()));
    }

    [Fact]
    public async Task A_service_outlives_refusals_and_stops_cleanly()
    {
        using var head = new LoopbackHead("503 Service Unavailable");
        using var eye = new ChildProcess(Checkout.Eye, ["-u", head.Url, "--every", "1"], new() { ["ARGUS_TOKEN"] = "t0ken" });
        await Eventually.True(() => head.Requests.Count >= 2, "two reports");
        Assert.Equal(0, (await eye.StopAsync()).ExitCode);
        Assert.Contains("heartbeat=\"2\"", head.Requests.First());
        Assert.Contains("Bearer t0ken", head.Requests.First());
    }

    [Fact]
    public async Task A_probes_arguments_reach_it_untouched()
    {
        Prerequisite.Linux();
        var script = _folder.WriteScript("echo", "echo \"<a>$*</a>\"");
        var run = await ChildProcess.RunAsync(Checkout.Eye, "probe", script, "--version", "2c", "-c", "@x", "--print");
        Assert.Contains("<a>--version 2c -c @x --print</a>", run.Output);
    }

    [Theory]
    [InlineData("", 2, "-u URL")]
    [InlineData("-u head:8420", 2, "http://")]
    [InlineData("--print -h 0", 2, "whole seconds")]
    [InlineData("--print --evry 5", 2, "--evry")]
    [InlineData("probe dsik", 2, "cpu, memory, disk, network")]
    [InlineData("probe ./missing", 1, "no such file")]
    [InlineData("--print -c missing.txt", 1, "missing.txt: there is no such file")]
    [InlineData("--help", 0, "Examples:")]
    [InlineData("probe http --help", 0, "Usage: http URL")]
    public async Task The_exit_code_and_message_say_what_happened(string arguments, int exitCode, string message)
    {
        var run = await ChildProcess.RunAsync(Checkout.Eye, arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, exitCode == 0 ? run.Output : run.Errors);
    }

    private static X509Certificate2 SelfSigned()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=head", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
    }

    private Task<ProcessResult> Report(params string[] arguments) =>
        ChildProcess.RunAsync(Checkout.Eye, ["--name", "web1", "-c", _folder.Write("probes", "memory"), .. arguments]);
}
