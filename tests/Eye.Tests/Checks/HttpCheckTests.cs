namespace Argus.Eye.Tests.Checks;

public sealed class HttpCheckTests
{
    [Theory]
    [InlineData("/ --contains Basket --lacks Error --matches B.sk", null)]
    [InlineData("/latin --contains café", null)]
    [InlineData("/ --contains Till", "does not contain 'Till'")]
    [InlineData("/ --lacks Basket", "the body contains 'Basket'")]
    [InlineData("/ --matches ^x", "does not match ^x")]
    [InlineData("/broken", "status 503 Busy, but expected 200-299")]
    [InlineData("/broken --status 200,500-504", null)]
    [InlineData("/moved --contains Basket", null)]
    [InlineData("/moved --redirects 0", "status 302")]
    [InlineData("/loop", "more than 10 redirects")]
    [InlineData("/mail", "no http or https URL")]
    [InlineData("/endless", null)]
    [InlineData("/endless --contains Basket", "in its first 2097152 bytes")]
    [InlineData("/stalled --timeout 0.2", "timed out after 0.2 s")]
    [InlineData("/silent --timeout 0.2", "timed out after 0.2 s")]
    [InlineData("/cut", "failed while reading the body")]
    [InlineData("/garbage", "failed while waiting for the response")]
    [InlineData("/echo --body x --header 'Content-Type: a/b' --contains 'POST /echo' --contains 'Content-Type: a/b'", null)]
    [InlineData("/echo --user a --password b --contains 'Basic YTpi'", null)]
    public async Task A_page_is_judged(string rest, string? reason)
    {
        await using var server = new TcpPeer(ServeAsync);
        await Checking.ExpectAsync($"http http://{server.Address}{rest}", reason);
    }

    [Fact]
    public async Task Secrets_reach_neither_the_report_nor_another_server()
    {
        await using var other = new TcpPeer(ServeAsync);
        var heard = "";
        await using var first = new TcpPeer(async stream =>
        {
            heard = await TcpPeer.HearAsync(stream, "\r\n\r\n");
            await TcpPeer.SayAsync(stream, Reply($"307 Go\r\nLocation: http://{other.Address}/echo?s=hush"));
        });
        var check = await Checking.ExpectAsync(
            $"http http://a:hush@{first.Address}/p?token=hush --header 'X-Key: hush' --contains GET --lacks X-Key --lacks "
                + "Authorization", null);
        Assert.Contains("X-Key: hush", heard);
        Assert.Contains("Basic YTpodXNo", heard);
        Assert.DoesNotContain("hush", check.ToString());
        Assert.Equal($"http://{first.Address}/p", check.Text("@name"));
        Assert.Contains($"response-ms[http://{first.Address}/p]", check.Series());
    }

    internal static async Task ServeAsync(Stream stream)
    {
        var request = await TcpPeer.HearAsync(stream, "\r\n\r\n");
        if (request.StartsWith("POST", StringComparison.Ordinal))
        {
            await TcpPeer.HearAsync(stream, "x");
        }

        var path = request.Split(' ', '?')[1];
        await TcpPeer.SayAsync(stream, path switch
        {
            "/" => Reply("200 OK", "Your Basket"),
            "/latin" => Reply("200 OK\r\nContent-Type: text/html; charset=windows-1252", "café"),
            "/echo" => Reply("200 OK", request),
            "/broken" => Reply("503 Busy"),
            "/moved" => Reply("302 Found\r\nLocation: /"),
            "/loop" => Reply("302 Found\r\nLocation: /loop"),
            "/mail" => Reply("302 Found\r\nLocation: mailto:a@example.org"),
            "/endless" or "/stalled" => "HTTP/1.1 200 OK\r\n\r\n",
            "/cut" => Reply("200 OK", "Your Basket")[..^3],
            "/garbage" => "\0\u0001 nonsense\r\n\r\n",
            _ => "",
        });
        while (path == "/endless")
        {
            await stream.WriteAsync(new byte[1 << 16]);
        }

        await (path is "/stalled" or "/silent" ? TcpPeer.KeepSilentAsync(stream) : Task.CompletedTask);
    }

    private static string Reply(string status, string body = "") =>
        $"HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n{body}";
}
