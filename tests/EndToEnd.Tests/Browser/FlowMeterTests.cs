using Argus.Support.Packets;
using Microsoft.Playwright;
using static Argus.Support.Packets.FirstMessages;
using static Microsoft.Playwright.Assertions;

namespace Argus.EndToEnd.Tests.Browser;

[Collection(nameof(BrowserFixture))]
public sealed class FlowMeterTests(BrowserFixture browser)
{
    [Fact]
    public async Task Replayed_packets_reach_the_explorer_with_names_and_labels_and_fire_the_cookbook_s_triggers()
    {
        using var pair = await VethPair.CreateAsync();
        using var folder = new TempFolder();
        var recipes =
            File.ReadAllText(Checkout.PathOf("docs/cookbook.md")).Split("```xml").Select(block => block.Split("```")[0]);
        var onFindings = string.Concat(recipes.Where(xml => xml.Contains("/findings/")));
        folder.Write(
            "data/argus-config.xml",
            $"<argus-config><triggers><defaults>true</defaults>{onFindings}</triggers></argus-config>");
        using var head = await HeadProcess.StartAsync(folder.PathOf("data"), "--no-eye");
        await pair.ForwardAsync(new Uri(head.Url).Port);
        folder.Write("bad.txt", "198.51.100.0/24\n");
        folder.WriteScript("hook", """exec sed -u 's/^{"id":\([0-9]*\).*/{"id":\1,"labels":{"team":"web"}}/'""");
        var probes =
            folder.Write(
                "probes",
                "flows --capture mirror --store --watch bad.txt --hook hook --hook-filter app=tls"
            + " --idle-timeout 1 --flood-threshold 20 --capture-buffer 1");
        using var eye = pair.Start(Checkout.Eye, "-u", head.Url, "-c", probes, "--name", "tap", "--every", "1", "-h", "60");
        await Eventually.True(
            async () => (await head.Client.GetAsync("/host/tap/report.xml")).IsSuccessStatusCode, "the first report");
        Segment[] segments = [.. Traffic()];

        await pair.ReplayAsync(PcapFile.Write(folder.PathOf("a.pcap"), segments.Select(segment => segment.Frame)));

        var bytes = segments.Sum(segment => segment.Ip.Length);
        await Eventually.True(
            async () => (await head.Client.GetStringAsync("/api/v1/flows/top?by=proto&value=bytes&from=-1h&filter=any"))
                .Contains($"\"bytes\":{bytes}"), "every byte");
        string[] triggers = ["port-scan", "address-scan", "syn-flood", "listed-address"];
        await Eventually.True(
            async () => triggers.All((await head.Client.GetStringAsync("/api/v1/alerts")).Contains), "the alerts");
        await using var tab = await browser.OpenAsync($"{head.Url}/flows?from=-1h", signIn: false);
        var page = tab.Page;
        foreach (var (ranking,
            first) in new[] { ("Application", "tls"), ("Label team", "web"), ("Server name", "shop.example.com") })
        {
            await page.GetByLabel("Usual rankings").GetByRole(AriaRole.Link, new() { Name = ranking }).ClickAsync();
            await Expect(page.Locator("#answer td.key").First).ToHaveTextAsync(first);
        }

        await page.GotoAsync($"{head.Url}/host/tap");
        await Expect(page.GetByText("203.0.113.5 tried 60 tcp ports of 10.0.0.9").First).ToBeVisibleAsync();
        await tab.AssertAccessibleAsync();

        // What the kernel drops is missing from the store, and the explorer must say so.
        await pair.RunAsync($"kill -STOP {eye.Id}");
        await pair.ReplayAsync(folder.PathOf("a.pcap"), "--topspeed --loop 200");
        await pair.RunAsync($"kill -CONT {eye.Id}");
        await Eventually.True(
            async () => (await head.GetJsonAsync("/api/v1/flows/top?by=proto&from=-1h"))["coverage"]!["lastDrop"] is not null,
            "the explorer to hear of the drops");
    }

    private static IEnumerable<Segment> Traffic()
    {
        var (shop, plain) =
            (new Connection("10.0.0.1:50000", "198.51.100.7:8443"), new Connection("10.0.0.1:50001", "192.0.2.8:80"));
        return
        [
            .. shop.Open(), shop.FromClient(TlsRecord(ClientHello("shop.example.com"))), shop.FromServer(new byte[8000]),
            .. shop.Close(),
            plain.FromClient(HttpRequest("plain.example.com")),
            .. Enumerable.Range(1, 60).SelectMany(number => new[]
            {
                new Connection("203.0.113.5:40000", $"10.0.0.9:{number}").Open()[0],
                new Connection("203.0.113.6:40000", $"10.0.1.{number}:22").Open()[0],
                new Connection($"100.64.0.{number}:40000", "10.0.0.9:443").Open()[0],
            }),
        ];
    }
}
