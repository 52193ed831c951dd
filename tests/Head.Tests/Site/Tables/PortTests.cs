using System.Net;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Tables;

public sealed class PortTests
{
    [Fact]
    public async Task The_table_and_a_ports_page_agree_on_each_state()
    {
        (string Oper, string Admin, string Shown)[] states =
        [
            ("up", "up", "ok up"), ("down", "up", "alarm down"), ("lower-layer-down", "up", "alarm down"),
            ("down", "down", "idle disabled"), ("not-present", "up", "idle not-present"), ("dormant", "up", "warning dormant"),
            ("", "", "warning unknown"),
        ];
        await using var head = await TestHead.StartAsync();
        await StoreAsync(head, string.Concat(states.Select((each, index) => Port($"p{index}", "", each.Oper, each.Admin))));
        var table = await ShownTable.OpenAsync(head.Client, "/host/sw", "ports");

        Assert.Equal(
            states.Select(each => $"status {each.Shown}"),
            table.Box.QuerySelectorAll(".status").Select(each => $"{each.ClassName} {each.TextContent}"));
        foreach (var (index, (_, _, shown)) in states.Index())
        {
            Assert.Contains($"status {shown.Replace(" ", "\">")}<", await head.GetTextAsync(table.Link($"p{index}")));
        }

        var figures = await FiguresAsync(head);
        Assert.Contains("Ports up 1 of 7", figures.Text);
        Assert.Equal(["p1", "p2"], (await ShownTable.OpenAsync(head.Client, figures.Link("2 down"), "ports")).Cells("Port"));
    }

    [Theory]
    [InlineData("<in-rate>5</in-rate><in-octets>900</in-octets>", "<in-rate>3</in-rate><out-rate>3</out-rate>")]
    [InlineData("<in-octets>900</in-octets>", "<in-octets>500</in-octets><out-octets>500</out-octets>")]
    public async Task The_busiest_port_has_the_highest_rate_or_else_the_most_bytes(string quiet, string busy)
    {
        await using var head = await TestHead.StartAsync();
        await StoreAsync(head, Port("a", quiet) + Port("&lt;b> #1&amp;", busy) + Port("c", "<in-rate>99</in-rate>", "down"));

        var page = await head.GetTextAsync((await FiguresAsync(head)).Link("<b> #1&"));

        Assert.Contains("&lt;b&gt; #1&amp;</h1>", page);
        Assert.Equal(HttpStatusCode.NotFound, (await head.Client.GetAsync("/host/sw/port?port=none")).StatusCode);
    }

    [Fact]
    public async Task A_port_is_not_shown_as_up_once_its_polls_stop_or_fail()
    {
        await using var head = await TestHead.StartAsync();
        await StoreAsync(head, Port("a", "<in-bits datasource='in-bits[a]'>1</in-bits>"));
        head.Time.Advance(TimeSpan.FromHours(1));

        Assert.Contains("status stale\">last known as up<", await head.GetTextAsync("/host/sw/port?port=a"));
        Assert.Contains("Ports up, last known", (await FiguresAsync(head)).Text);

        await head.StoreAsync(Report("sw", "<arg:probe name='snmp' error='no answer'/>"));
        Assert.Contains("its state is unknown", await head.GetTextAsync("/host/sw/port?port=a"));
    }

    private static Task<ShownTable> FiguresAsync(TestHead head) => ShownTable.OpenAsync(head.Client, "/host/sw", "host-status");

    private static string Port(string name, string content, string oper = "up", string admin = "up") =>
        $"<interface name='{name}' oper='{oper}' admin='{admin}'>{content}</interface>";

    private static async Task StoreAsync(TestHead head, string ports) =>
        await head.StoreAsync(Report("sw", Probe("snmp", $"<agent address='192.0.2.1'/><system/>{ports}")));
}
