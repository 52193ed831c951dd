using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Alerting.Actions.Webhooks;
using Argus.Head.Tests.Alerting.Alerts;
using Argus.Head.Tests.Alerting.Triggers;
using static Argus.Head.Tests.Operations.Forms.FormDriver;

namespace Argus.Head.Tests.Operations.Forms;

public sealed class HostFormsTests
{
    [Theory]
    [InlineData("@shop.example http https://shop.example/?a&amp;b", "target=shop.example/?a&b")]
    [InlineData("'@my shop' http http://x --contains 'it'\"'\"'s #1'", "target=http://x", "host=my shop", "contains=it's #1")]
    [InlineData("@::1 tcp [::1]:22 --expect=--x --timeout 2", "kind=tcp", "target=[::1]:22", "expect=--x", "options=--timeout 2")]
    [InlineData("@192.0.2.1 ping 192.0.2.1", "kind=ping", "target=192.0.2.1", "contains=left from another kind")]
    public async Task A_check_is_written_as_a_line_of_a_probes_file(string line, params string[] fields)
    {
        await using var head = await StartAsync();

        // Only previewed, since a saved check would run.
        var (_, page) = await head.PressAsync("preview", "/config/checks", fields);
        Assert.Contains($"<check>{line}</check></ins>", page);
    }

    [Theory]
    [InlineData("my pc", "my-pc")]
    [InlineData("a*", "a1")]
    [InlineData("a?", "a1")]
    [InlineData("a, b", "a--b")]
    [InlineData("!a", "ba")]
    [InlineData("tag:a", "tag-a")]
    [InlineData(@"a\", "a1")]
    [InlineData("all", "a1")]
    public async Task What_is_for_one_host_spares_one_with_a_like_name(string host, string other)
    {
        await using var head = await StartAsync(null, TriggerXml.Disks(host), TriggerXml.Disks(other));
        var form = $"/config/tags?host={Uri.EscapeDataString(host)}";
        await head.SaveAsync("/config/tags", "tags=prod", "hosts=*");
        await head.SaveAsync(form, "tags=laptop");
        Assert.Equal(("laptop", "prod"), (TagsOf(head, host), TagsOf(head, other)));
        await head.SaveAsync(form, "tags=prod");
        Assert.Equal(("prod", "prod"), (TagsOf(head, host), TagsOf(head, other)));

        await head.SaveAsync("/config/override?trigger=disk-full", $"hosts={HostSelector.TermFor(host)}", "change=off");
        await head.StoreAsync(TriggerXml.Disks(host, ("/", 95)));
        await head.StoreAsync(TriggerXml.Disks(other, ("/", 96)));
        Assert.Equal(["/ is 96% full"], await head.AlertsAsync("firing"));
        Assert.Empty(head.Get<RunningConfig>().Current.Warnings);
    }

    [Fact]
    public async Task Two_tabs_on_a_hosts_tags_keep_each_others_changes()
    {
        const string Form = "/config/tags?host=x";
        await using var head = await StartAsync(null, TriggerXml.Disks("x"));
        await head.SaveAsync(Form, "tags=old");
        Assert.Contains("name=\"shown\" value=\"old\"", await head.GetTextAsync(Form));
        await head.SaveAsync(Form, "shown=old", "tags=one");
        await head.SaveAsync(Form, "shown=old", "tags=old two");
        Assert.Equal("one two", TagsOf(head, "x"));
    }

    [Theory]
    [InlineData("a1, a2", "a1, db*, !a2")]
    [InlineData("a*", "a*, db*, !a2")]
    [InlineData("a2", "db*, !a2")]
    public async Task A_host_that_is_left_out_loses_a_tag_that_it_had(string tagged, string joined)
    {
        await using var head = await StartAsync(
            $"<tags><tag><name>t</name><hosts>{tagged}</hosts></tag></tags>", TriggerXml.Disks("a2"));
        Assert.Contains("takes the tag t away from a2", await head.SaveAsync("/config/tags", "tags=t", "hosts=db*, !a2"));
        Assert.Contains($"<tags><tag><name>t</name><hosts>{joined}</hosts></tag></tags>", head.Squeezed());
    }

    [Fact]
    public async Task A_check_is_tried_saved_and_removed()
    {
        await using var site = await HookServer.StartAsync();
        await using var head = await StartAsync();
        string[] check = [$"target={site.Url}", "host=shop"];
        Assert.Contains("It is up", (await head.PressAsync("try", "/config/checks", check)).Page);
        Assert.Contains("It is down", (await head.PressAsync("try", "/config/checks", [.. check, "contains=Basket"])).Page);

        await head.SaveAsync("/config/checks", check);
        Assert.Contains($"<check>@shop http {site.Url}</check>", head.ConfigText());
        await head.RemoveFirstAsync("/config/checks");
        Assert.DoesNotContain("<check>", head.ConfigText());
    }

    [Theory]
    [InlineData("", "x tag:y", "x y", "")]
    [InlineData("a, b", "", "", "t")]
    [InlineData("a", "", "", "")]
    [InlineData("a, !c", "", "", "")]
    [InlineData("*", "", "", "t")]
    [InlineData("!c", "u", "u", "t")]
    [InlineData("*, !a", "t", "t", "t")]
    [InlineData("!a", "t", "t", "t")]
    [InlineData("b, !a*", "t", "t", "t")]
    public async Task The_tags_of_one_host_change_and_those_of_others_do_not(string tagged, string typed, string ofA, string ofB)
    {
        var config = tagged is "" ? null : $"<tags><tag><name>t</name><hosts>{tagged}</hosts></tag></tags>";
        await using var head = await StartAsync(config, TriggerXml.Disks("a"), TriggerXml.Disks("b"));
        await head.SaveAsync("/config/tags?host=a", $"tags={typed}");
        await head.RestartAsync();
        await head.SignInAsync();
        Assert.Equal((ofA, ofB), (await TagsAsync("a"), await TagsAsync("b")));

        async Task<string> TagsAsync(string host) =>
            string.Join(' ', (await head.GetJsonAsync($"/api/v1/hosts/{host}"))["tags"]!.AsArray());
    }

    [Fact]
    public async Task A_tag_of_the_Head_counts_at_once_in_lists_and_from_a_hosts_first_report_in_triggers()
    {
        var off = TriggerXml.Defaults(TriggerXml.Override("<hosts>tag:lab</hosts><enabled>false</enabled>"));
        await using var head = await StartAsync(off, TriggerXml.Disks("lab-1", ("/", 95)));
        Assert.Contains("would end 1 open alert", await head.SaveAsync("/config/tags", "tags=lab", "hosts=lab-*"));
        Assert.Single((await head.GetJsonAsync("/api/v1/hosts?tag=lab")).AsArray());

        await head.StoreAsync(TriggerXml.Disks("lab-1", ("/", 95)));
        await head.StoreAsync(TriggerXml.Disks("lab-2", ("/", 96)));
        await head.StoreAsync(TriggerXml.Disks("web", ("/", 97)));
        Assert.Equal(["/ is 97% full"], await head.AlertsAsync("firing"));
    }

    private static string TagsOf(TestHead head, string host) => string.Join(' ', head.Get<HostRegistry>().Find(host)!.Tags);
}
