using System.Net;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Configuration;
using static Argus.Head.Tests.Operations.Forms.FormDriver;

namespace Argus.Head.Tests.Operations.Forms;

public sealed class ConfigFormsTests
{
    private static readonly string[] Tag = ["tags=db", "hosts=*"];

    [Fact]
    public async Task A_form_keeps_comments_layout_and_line_ends_and_leaves_a_version_and_an_audit_entry()
    {
        await using var head = await StartAsync();
        const string Before =
            "<?xml version='1.0'?>\r\n<!-- ours -->\r\n<argus-config>\r\n\t<rrd><step>30</step></rrd> <!-- x -->\r\n";
        File.WriteAllText(head.ConfigFile, Before + "</argus-config>\r\n");

        Assert.Contains("<name>db</name></ins>", await head.SaveAsync("/config/tags", Tag));
        Assert.Equal(
            Before + "\t<tags>\r\n\t\t<tag>\r\n\t\t\t<name>db</name>\r\n\t\t\t<hosts>*</hosts>\r\n\t\t</tag>\r\n\t</tags>\r\n"
                + "</argus-config>\r\n",
            head.ConfigText());
        Assert.Equal(Before + "</argus-config>\r\n", head.Get<ConfigHistory>().Read(1).Text);
        Assert.Contains("tagged * with db", head.Get<AuditLog>().Latest(0, 1)[0].Detail);
    }

    [Theory]
    [InlineData("/config/actions", "smtp", "smtp=a b", "sender=a@example.org", "recipient=b@example.org")]
    [InlineData("/config/actions", "recipient", "smtp=localhost", "sender=a@example.org", "recipient=two words")]
    [InlineData("/config/actions", "url", "kind=json", "url=example.org/hook")]
    [InlineData("/config/actions", "name", "kind=json", "url=http://127.0.0.1/", "name=alarm")]
    [InlineData("/config/alert", "threshold", "series=p.v", "threshold=high")]
    [InlineData("/config/alert", "for", "series=p.v", "threshold=1", "for=long")]
    [InlineData("/config/alert", "for", "series=p.v", "threshold=1", "for=10s", "test=AverageAbove")]
    [InlineData("/config/alert", "name", "series=p.v", "threshold=1", "name=disk-full")]
    [InlineData("/config/override?trigger=disk-full", "threshold", "threshold=9,5")]
    [InlineData("/config/checks", "target", "kind=tcp", "target=no-port")]
    [InlineData("/config/checks", "target", "kind=snmp", "target=127.0.0.1", "community=file:secret")]
    [InlineData("/config/checks", "options", "target=127.0.0.1", "options=--name 'open")]
    [InlineData("/config/tags", "tags", "tags=a*", "hosts=h")]
    [InlineData("/config/tags", "tags", "tags=a\uFFFF", "hosts=h")]
    [InlineData("/config/tags", "hosts", "tags=a", "hosts=tag:b")]
    public async Task A_wrong_entry_marks_its_field_and_saves_nothing(string form, string marked, params string[] fields)
    {
        await using var head = await StartAsync();
        var (status, page) = await head.PressAsync("save", form, fields);
        Assert.Equal((HttpStatusCode.BadRequest, marked), (status, MarkedIn(page)));
        Assert.False(File.Exists(head.ConfigFile));
    }

    [Fact]
    public async Task A_change_with_a_warning_is_saved_only_once_that_has_been_shown()
    {
        await using var head = await StartAsync();
        var (_, page) = await head.PressAsync("save", "/config/tags", "tags=db", "hosts=nosuch");
        Assert.All(["Nothing is saved yet", "'nosuch' matches no host"], part => Assert.Contains(part, page));
        Assert.False(File.Exists(head.ConfigFile));
    }

    [Theory]
    [InlineData(null, "is gone")]
    [InlineData("<argus-config>", "not well-formed")]
    [InlineData("<argus-config>\n<rrd><step>often</step></rrd></argus-config>", "an error on line 2")]
    public async Task A_lost_or_broken_file_is_not_written_over(string? text, string cause)
    {
        await using var head = await StartAsync("<rrd><step>10</step></rrd>");
        File.Delete(head.ConfigFile);
        if (text is not null)
        {
            File.WriteAllText(head.ConfigFile, text);
        }

        head.Get<RunningConfig>().Reload();
        var (status, page) = await head.PressAsync("save", "/config/tags", Tag);
        Assert.Equal(HttpStatusCode.Conflict, status);
        Assert.Contains(cause, page);
        Assert.Equal(text, File.Exists(head.ConfigFile) ? head.ConfigText() : null);
    }
}
