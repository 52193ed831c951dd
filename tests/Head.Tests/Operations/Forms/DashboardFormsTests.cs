using System.Net;
using System.Text.RegularExpressions;
using static Argus.Head.Tests.Operations.Forms.FormDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Forms;

public sealed class DashboardFormsTests
{
    private const string Edit = "/config/dashboard?dashboard=d";

    private const string Written = """

          <dashboards>
            <dashboard>
              <name>d</name>
              <description>two
                lines</description>
              <!-- first -->
              <graph><host>h</host><datasource>p.v</datasource></graph>
              <heading>Middle</heading>
              <compare><datasource>p.v</datasource></compare>
            </dashboard>
          </dashboards>

        """;

    private static readonly string Reported = Report("h", Probe("p", Value("v", 1)));

    [Theory]
    [InlineData("host=h&datasource=p.v", "<graph><host>h</host><datasource>p.v</datasource></graph>", 86400)]
    [InlineData("host=h&datasource=p.v&from=-7d", "<datasource>p.v</datasource><range>7d</range></graph>", 7 * 86400)]
    [InlineData("host=h&datasource=p.v&from=1767400000&to=1767403600", "<from>2026-01-03T00:26:40Z</from><to>", 3600)]
    [InlineData("of=flows&by=dst&filter=port 53&from=-1h", "<filter>port 53</filter><by>dst</by><range>1h</range></flows>", 3600)]
    public async Task A_panel_keeps_the_range_of_its_graph(string graph, string xml, long seconds)
    {
        await using var head = await StartAsync("<dashboards><dashboard><name>d</name></dashboard></dashboards>", Reported);
        await head.SaveAsync($"/config/panel?{graph}", "dashboard=d");

        Assert.Contains(xml, head.Squeezed());
        var image = (string)(await head.GetJsonAsync("/api/v1/dashboards/d"))["panels"]![0]!["image"]!;
        var span = Regex.Match(image, @"from=(\d+)&to=(\d+)").Groups;
        Assert.Equal(seconds, long.Parse(span[2].Value) - long.Parse(span[1].Value));
        Assert.Contains(span[0].Value.Replace("&", "&amp;"), await head.GetTextAsync("/dashboards/d"));
    }

    [Fact]
    public async Task A_new_dashboard_takes_the_range_of_its_first_panel()
    {
        await using var head = await StartAsync(null, Reported);
        await head.SaveAsync("/config/panel?of=compare&datasource=p.v&by=max&from=-6h", "name=a/<b>", "title=T");
        Assert.Contains(
            "<name>a/&lt;b&gt;</name><range>6h</range><compare><title>T</title><datasource>p.v</datasource>"
                + "<by>max</by></compare>",
            head.Squeezed());
    }

    [Fact]
    public async Task Panels_are_renamed_reordered_and_removed_and_the_rest_stays_as_written()
    {
        await using var head = await StartAsync(Written, Reported);
        await head.SaveAsync(
            Edit, await BasisAsync(head), "name=d", "description=two lines", "order=2", "order=1", "order=0", "title-0=Mine",
            "title-1=Middle", "remove-1=on");
        Assert.Equal(
            """
            <argus-config>
              <dashboards>
                <dashboard>
                  <name>d</name>
                  <description>two
                    lines</description>
                  <compare><datasource>p.v</datasource></compare>
                  <!-- first -->
                  <graph><host>h</host><datasource>p.v</datasource><title>Mine</title></graph>
                </dashboard>
              </dashboards>
            </argus-config>
            """,
            head.ConfigText());
    }

    [Fact]
    public async Task A_form_on_a_dashboard_that_has_changed_meanwhile_removes_nothing()
    {
        await using var head = await StartAsync(Written, Reported);
        var basis = await BasisAsync(head);
        head.Reload(Written.Replace("<heading>Middle</heading>", ""));
        var (status, page) = await head.PressAsync("save", Edit, basis, "name=d", "remove-1=on");
        Assert.Equal(HttpStatusCode.Conflict, status);
        Assert.All(["has changed since", $"href=\"{Edit}\">Open the form again"], part => Assert.Contains(part, page));
        Assert.DoesNotContain("remove-1", page);
        Assert.Contains("<compare>", head.ConfigText());
    }

    private static async Task<string> BasisAsync(TestHead head) =>
        "basis=" + Regex.Match(await head.GetTextAsync(Edit), "name=\"basis\" value=\"(\\w+)").Groups[1].Value;
}
