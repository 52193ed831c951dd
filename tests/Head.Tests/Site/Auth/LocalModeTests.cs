using System.Net;
using Argus.Head.Platform.Storage;
using Argus.Head.Site.Auth;

namespace Argus.Head.Tests.Site.Auth;

public class LocalModeTests
{
    [Fact]
    public async Task Only_a_direct_request_for_a_loopback_name_is_local()
    {
        await using var head = await TestHead.StartAsync();
        string[] refused =
        [
            "Host: example.org", "Host: localhost.example.org", "Origin: http://example.org",
            "Origin: http://127.0.0.1:1", "Origin: null",
            "Sec-Fetch-Site: cross-site", "Sec-Fetch-Site: same-site", "X-Forwarded-For: 127.0.0.1", "X-Forwarded-Proto: https",
            "Forwarded: for=192.0.2.1", "X-Real-IP: 192.0.2.1", "Via: 1.1 proxy", "Authorization: Bearer revoked",
        ];
        string[] admitted = ["Host: LocalHost:8420", "Host: [::1]:8420", "Sec-Fetch-Site: none",
            $"Origin: http://{head.Client.BaseAddress!.Authority}"];

        foreach (var header in refused.Concat(admitted))
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, "/api/v1/hosts");
            request.Headers.Add(header.Split(": ")[0], header.Split(": ")[1]);
            using var response = await head.Client.SendAsync(request);
            Assert.Equal((header, refused.Contains(header) ? HttpStatusCode.Unauthorized : HttpStatusCode.OK),
                (header, response.StatusCode));
        }

        Assert.False(new LocalMode(head.Get<Database>(), "http://127.0.0.1:1;http://*:2").IsOn);
        Assert.True(new LocalMode(head.Get<Database>(), "http://localhost:1;http://[::1]:2").IsOn);
    }

    [Fact]
    public async Task An_admin_page_leads_to_making_the_first_admin()
    {
        await using var head = await TestHead.StartAsync();
        head.Client.DefaultRequestHeaders.Add("Accept", "text/html");

        var page = await head.GetTextAsync("/admin/users");

        Assert.Contains("<h1>Create the admin", page, StringComparison.Ordinal);
    }
}
