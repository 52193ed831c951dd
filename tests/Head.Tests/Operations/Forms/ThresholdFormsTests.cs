using System.Net;
using Argus.Head.Operations.Forms;
using Argus.Head.Platform.Web;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.History;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Operations.Forms.FormDriver;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Forms;

public sealed class ThresholdFormsTests
{
    private const string DiskFull = "/config/override?trigger=disk-full";
    private const string List = "/config/triggers";

    [Theory]
    [InlineData("200 ms", "ms", "200")]
    [InlineData("200 ms", "s", "0.2")]
    [InlineData("30 C", "C", "30")]
    [InlineData("30°C", "C", "30")]
    [InlineData("30 C", "°C", "30")]
    [InlineData("85 %", "%", "85")]
    [InlineData("1.2k packets/s", "packets/s", "1.2k")]
    [InlineData("80 Mbit/s", "B/s", "80 Mbit/s")]
    [InlineData("10GiB", "B", "10GiB")]
    [InlineData("30%", null, "30")]
    [InlineData("30%", "C", null)]
    [InlineData("80 Mbit/s", "C", null)]
    [InlineData("80 Mbit/s", "B", null)]
    [InlineData("200 ms", "C", null)]
    public void A_threshold_is_taken_in_a_unit_that_fits_its_series(string typed, string? unit, string? written)
    {
        string Read() => ThresholdField.Read("threshold", typed, unit).Text;
        if (written is null)
        {
            Assert.Contains($"a number in {unit}", Assert.Throws<RequestException>(Read).Message);
        }
        else
        {
            Assert.Equal(written, Read());
        }
    }

    [Fact]
    public async Task The_unit_follows_the_chosen_series_and_a_total_is_not_preselected()
    {
        const string Memory = "arg:unit='B' arg:graph='Memory'";
        const string Form = "/config/alert?host=h&graph=Memory";
        var values = Value("total-bytes", 8, Memory) + Value("used-bytes", 1, Memory) + Value("wait", 250, "arg:unit='ms'");
        await using var head = await StartAsync(null, Report("h", Probe("p", values)));
        Assert.Matches(@"(?s)name=""series"" value=""p.used-bytes"".*Threshold \(B\)", await head.GetTextAsync(Form));
        Assert.Contains("Threshold (ms)", (await head.PressAsync("follow", Form, "series=p.wait")).Page);

        await head.SaveAsync(Form, "series=p.wait", "threshold=200 ms");
        Assert.Equal(["p.wait is 250 ms, above 200 ms"], await head.EvaluatedAsync());
        Assert.Contains(">200 ms<", await head.GetTextAsync(List));
    }

    [Theory]
    [InlineData(DiskFull, "950", true)]
    [InlineData(DiskFull, "100", true)]
    [InlineData(DiskFull, "95", false)]
    [InlineData("/config/alert?host=h&datasource=p.used", "950", true)]
    [InlineData("/config/alert?host=h&datasource=p.wait", "950", false)]
    public async Task A_percentage_that_may_never_be_passed_is_not_saved_unseen(string form, string threshold, bool isDoubted)
    {
        await using var head = await StartAsync(
            null, Report("h", Probe("p", Value("used", 5, "arg:unit='%'") + Value("wait", 5, "arg:unit='ms'"))));

        var (_, page) = await head.PressAsync("save", form, $"threshold={threshold}", $"series={form.Split('=')[^1]}");

        Assert.Equal((isDoubted, isDoubted), (page.Contains("may never fire"), page.Contains("Nothing is saved yet")));
    }

    [Fact]
    public async Task A_threshold_with_a_unit_is_shown_and_changed_with_one()
    {
        const string Change = "/config/override?trigger=p-in-high";
        await using var head = await StartAsync(null, Report("h", Probe("p", Value("in", 11_000_000, Past.ByteRate))));
        await head.SaveAsync("/config/alert", "series=p.in", "threshold=80 Mbit/s");
        Assert.Single(await head.EvaluatedAsync());
        Assert.Contains(">80 Mbit/s<", await head.GetTextAsync(List));
        Assert.Contains("The threshold is now 80 Mbit/s.", await head.GetTextAsync(Change));

        var (status, page) = await head.PressAsync("save", Change, "threshold=200");
        Assert.Equal((HttpStatusCode.BadRequest, "threshold"), (status, MarkedIn(page)));
        Assert.Equal("threshold", MarkedIn((await head.PressAsync("save", DiskFull, "threshold=90 Mbit/s")).Page));

        await head.SaveAsync(Change, "threshold=90 Mbit/s");
        Assert.Empty(await head.EvaluatedAsync());
        Assert.Contains(">90 Mbit/s<", await head.GetTextAsync(List));
    }

    [Fact]
    public async Task The_list_and_the_form_show_the_threshold_in_force_for_all_hosts()
    {
        await using var head = await StartAsync(null, Disk96);
        await head.SaveAsync(DiskFull, "threshold=45");
        await head.SaveAsync(DiskFull, "hosts=a2", "threshold=55");
        Assert.Matches(@"A disk is nearly full</td>\s*<td[^>]*>45<", await head.GetTextAsync(List));
        Assert.Contains("The threshold is now 45.", await head.GetTextAsync(DiskFull));
    }

    [Fact]
    public async Task A_threshold_for_a_host_whose_trigger_is_off_is_held_back_with_that_cause()
    {
        await using var head = await StartAsync(Overridden("<hosts>a*</hosts><enabled>false</enabled>"), Disk96);
        Assert.Contains("This trigger is off for a2.", await head.GetTextAsync($"{DiskFull}&host=a2"));
        var (_, page) = await head.PressAsync("save", DiskFull, "hosts=a2", "threshold=50");
        Assert.All(["Nothing is saved yet", "turned off for a2, so this threshold has no"], part => Assert.Contains(part, page));
    }

    [Fact]
    public async Task An_inherited_clear_threshold_is_told_and_can_be_moved_too()
    {
        await using var head = await StartAsync(
            Overridden("<threshold>92</threshold><clear-threshold>85</clear-threshold>"), Disk96);
        Assert.Contains(
            "On a2, an alert that is firing stays while the value is above 85",
            await head.SaveAsync(DiskFull, "hosts=a2", "threshold=98"));
        await head.StoreAsync(Disk96);
        Assert.Single(await head.AlertsAsync("firing"));

        Assert.Contains("name=\"clear-threshold\"", await head.GetTextAsync(DiskFull));
        await head.SaveAsync(DiskFull, "hosts=a2", "threshold=98", "clear-threshold=97");
        await head.StoreAsync(Disk96);
        Assert.Empty(await head.AlertsAsync("firing"));
    }

    private static string Disk96 => TriggerXml.Disks("a2", ("/", 96));

    private static string Overridden(string settings) => TriggerXml.Defaults(TriggerXml.Override(settings));
}
