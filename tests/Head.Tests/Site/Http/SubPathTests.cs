using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Site.Http;

public sealed class SubPathTests
{
    private const string Password = "correct horse battery";

    [Theory]
    [InlineData("")]
    [InlineData("/")]
    public async Task Behind_nginx_nothing_leaves_the_sub_path(string strip)
    {
        var program = Prerequisite.Tool("nginx", "nginx");
        await using var mail = new MailServer();
        await using var head = await TestHead.StartAsync();
        using var certificate = Certificates.Issue("proxy");
        var port = FreePort();
        var site = $"https://127.0.0.1:{port}/mon/";
        head.Folder.Write("proxy.pem", $"{certificate.ExportCertificatePem()}\n{certificate.KeyPem()}");
        Assert.Empty(head.Reload($"""
            <web><public-url>{site}</public-url><trusted-proxies><proxy>127.0.0.1</proxy></trusted-proxies></web>
            <triggers>{Condition("full", "//filesystem")}{Trigger("disk", "<condition>full</condition><action>mail</action>")}
            {Action("mail", "MailAction", $"<smtp>{mail.Address}</smtp><sender>a@example.org</sender>"
                + "<recipient>ops@example.org</recipient>")}</triggers>
            """).Problems);
        using var nginx = StartNginx(program, head, port, strip);
        var cookies = new CookieContainer();
        using var browser = new HttpClient(new SocketsHttpHandler
        {
            UseProxy = false,
            CookieContainer = cookies,
            SslOptions = { CertificateChainPolicy = Certificates.Trusting(certificate) },
        });
        browser.BaseAddress = new(site);
        await Eventually.True(() => File.Exists(head.Folder.PathOf("nginx.pid")) || nginx.HasExited, "nginx");
        Assert.False(nginx.HasExited, nginx.Errors);
        Assert.Equal(HttpStatusCode.Unauthorized, (await browser.GetAsync("api/v1/hosts")).StatusCode);

        await head.Get<UserStore>().AddAsync(Actor.CommandLine, "ann", Role.Admin, Password);
        browser.DefaultRequestHeaders.Accept.ParseAdd("text/html");
        Assert.Equal(site + "alerts", await SubmitAsync(browser, "alerts", ("name", "ann"), ("password", Password)));
        var probes = ReportXml.Probe("disk", ReportXml.Disk("/", 95) + ReportXml.Value("v", 1));
        (await browser.PostAsync("store", new StringContent(ReportXml.Report("web1", probes)))).EnsureSuccessStatusCode();

        head.Time.Advance(TimeSpan.FromSeconds(3));
        Assert.Contains(site + "host/web1", (await mail.WaitForAsync(1))[0].Body);
        foreach (var feed in new[] { "rss", "rss/alerts" })
        {
            var links = XDocument.Parse(await browser.GetStringAsync(feed)).Descendants("link")
                .Select(link => link.Value).ToList();
            Assert.Contains(site + "host/web1", links);
            Assert.All(links, link => Assert.StartsWith(site, link));
        }

        Assert.Superset(
            new HashSet<string> { "/mon/config/edit", "/mon/host/web1/rename", "/mon/docs/proxy" }, await CrawlAsync(browser));
        Assert.Equal(site + "host/web2", await SubmitAsync(browser, "host/web1/rename", ("name", "web2")));
        var file = head.Get<ConfigEditor>().Read();
        var saved = await SubmitAsync(browser, "config/edit", ("text", file.Text + "<!-- edited -->"), ("version", file.Version));
        Assert.Equal(site + "config/edit?saved=true", saved);
        Assert.NotEmpty(cookies.GetAllCookies());
        Assert.All(cookies.GetAllCookies(), cookie => Assert.Equal(("/mon", true), (cookie.Path.TrimEnd('/'), cookie.Secure)));
    }

    private static async Task<HashSet<string>> CrawlAsync(HttpClient browser)
    {
        HashSet<string> seen = ["/mon/"];
        var queue = new Queue<string>(seen);
        while (queue.TryDequeue(out var path))
        {
            using var response = await browser.GetAsync(path);
            Assert.True(response.IsSuccessStatusCode, $"{path}: {response.StatusCode}");
            var page = response.Content.Headers.ContentType?.MediaType == "text/html"
                ? await response.Content.ReadAsStringAsync()
                : "";
            foreach (var link in Regex.Matches(page, "(?:href|src|srcset|action)=\"(/[^\"#]*)")
                .Select(match => WebUtility.HtmlDecode(match.Groups[1].Value)))
            {
                Assert.StartsWith("/mon/", link);
                if (seen.Add(link.Split('?')[0]))
                {
                    queue.Enqueue(link);
                }
            }
        }

        return seen;
    }

    /// <summary>Posts the form that a path leads to, and gives the address at which the browser ends up.</summary>
    private static async Task<string> SubmitAsync(HttpClient browser, string path, params (string Name, string Value)[] fields)
    {
        using var page = await browser.GetAsync(path);
        var token = Regex.Match(await page.Content.ReadAsStringAsync(),
            "__RequestVerificationToken\"[^>]* value=\"([^\"]+)").Groups[1].Value;
        using var form = new FormUrlEncodedContent(fields.Append(("__RequestVerificationToken", token)).ToDictionary());
        using var response = await browser.PostAsync(page.RequestMessage!.RequestUri, form);
        return response.EnsureSuccessStatusCode().RequestMessage!.RequestUri!.AbsoluteUri;
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static ChildProcess StartNginx(string program, TestHead head, int port, string strip)
    {
        var location = Regex.Match(File.ReadAllText(Checkout.PathOf("docs/proxy.md")), "```nginx(.*?)```",
            RegexOptions.Singleline).Groups[1].Value;
        var file = head.Folder.Write("nginx.conf", $$"""
            daemon off; master_process off; pid nginx.pid; events {}
            http {
                access_log off; proxy_redirect off; proxy_max_temp_file_size 0;
                client_body_temp_path t; proxy_temp_path t; fastcgi_temp_path t; uwsgi_temp_path t; scgi_temp_path t;
                server {
                    listen 127.0.0.1:{{port}} ssl; ssl_certificate proxy.pem; ssl_certificate_key proxy.pem;
                    {{location.Replace(":8420", $":{head.Client.BaseAddress!.Port}{strip}")}}
                }
            }
            """);
        return new(program, ["-p", head.Folder.Path, "-c", file, "-e", "stderr"]);
    }
}
