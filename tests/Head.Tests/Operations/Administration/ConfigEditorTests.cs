using System.Net;
using System.Text;
using Argus.Head.Fleet.Series;
using Argus.Head.Hosting;
using Argus.Head.Operations.Administration;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Configuration;
using Argus.Head.Tests.Site.Pages;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Operations.Administration;

public sealed class ConfigEditorTests
{
    private const string Mail = "<smtp>127.0.0.1</smtp><sender>a@example.org</sender><recipient>b@example.org</recipient>"
        + "<user>u</user><password>file:secret</password>";

    [Fact]
    public async Task A_save_takes_effect_spares_other_changes_and_can_be_taken_back()
    {
        await using var head = await StartAsync();
        var opened = (await head.Client.GetAsync("/api/v1/config")).Headers.ETag!.Tag;
        Assert.Equal(HttpStatusCode.PreconditionRequired, await PutAsync(head, Step("10"), null));
        Assert.Equal(HttpStatusCode.UnprocessableEntity, await PutAsync(head, Step("often"), opened));
        Assert.Equal(HttpStatusCode.OK, await PutAsync(head, Step("10"), opened));
        Assert.Equal(HttpStatusCode.PreconditionFailed, await PutAsync(head, Step("20"), opened));
        Assert.Equal((10, Step("10")), (head.Get<RunningConfig>().Get<RrdSettings>().Step, File.ReadAllText(head.ConfigFile)));

        Assert.Equal(HttpStatusCode.OK, await PutAsync(head, await head.GetTextAsync("/api/v1/config/versions/1"), "*"));
        Assert.Equal(30, head.Get<RunningConfig>().Get<RrdSettings>().Step);
        Assert.Equal(2, head.Get<AuditLog>().Latest(0, 9).Count(entry => entry.Action == "config.save"));
    }

    [Fact]
    public async Task The_page_keeps_a_refused_text_and_lists_every_error()
    {
        await using var head = await StartAsync();
        const string Typed = "<argus-config>\n<rrd><step>often</step></rrd>\n<textarea></textarea></argus-config>";
        var page =
            await (await head.SubmitAsync("/config/edit", ("text", Typed), ("version", "old"))).Content.ReadAsStringAsync();
        Assert.Contains(Typed, WebUtility.HtmlDecode(page));
        Assert.All(["Line 2", "Line 3"], line => Assert.Contains(line, page));

        page = WebUtility.HtmlDecode(
            await (await head.SubmitAsync("/config/edit", ("text", Step("10")), ("version", "old"))).Content.ReadAsStringAsync());
        Assert.All([Step("10"), Step("30"), "has changed since"], part => Assert.Contains(part, page));
    }

    [Fact]
    public async Task A_version_that_only_the_disk_can_bring_back_says_how()
    {
        await using var head = await StartAsync();
        File.WriteAllText(Path.Combine(Path.GetDirectoryName(head.ConfigFile)!, "secret"), "word");
        var withSecret = $"<argus-config>\n<triggers>{Action("mail", "MailAction", Mail)}</triggers></argus-config>";
        File.WriteAllText(head.ConfigFile, withSecret);
        Assert.NotNull(head.Get<RunningConfig>().Reload().Config);
        Assert.Equal(HttpStatusCode.OK, await PutAsync(head, Step("10"), "*"));
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);

        var opened = await browser.OpenAsync("/config/edit?earlier=1");
        var sent = await browser.SendAsync(opened, ("text", withSecret.ReplaceLineEndings("\r\n")));
        var changed = await browser.SendAsync(opened, ("text", withSecret.Replace("<user>u", "<user>v")));

        var kept = head.Get<ConfigHistory>().FileOf(1);
        Assert.Equal(withSecret, File.ReadAllText(kept));
        Assert.All([opened, sent], page =>
            Assert.Equal($"cp '{kept}' '{head.ConfigFile}'", page.Html.QuerySelector("#on-disk pre")?.TextContent));
        Assert.DoesNotContain("Save it to go back", opened.Text);
        Assert.Contains($"Make this change in {head.ConfigFile}", changed.Text);
        Assert.Contains("Save it to go back", await PageOfPlainVersionAsync());

        async Task<string> PageOfPlainVersionAsync()
        {
            await PutAsync(head, Step("20"), "*");
            return (await browser.OpenAsync("/config/edit?earlier=2")).Text;
        }
    }

    [Fact]
    public async Task Only_the_editor_quotes_a_line_that_may_be_a_password()
    {
        await using var head = await StartAsync();
        const string Typed = "<argus-config><password>salt&pepper</password></argus-config>";
        File.WriteAllText(head.ConfigFile, Typed);
        head.Get<RunningConfig>().Reload();

        var shown = WebUtility.HtmlDecode(await head.GetTextAsync("/config"));

        Assert.Contains("<password> holds &", shown);
        Assert.DoesNotContain("pepper", shown);
        Assert.Contains("change 'salt&pepper' to 'salt&amp;pepper'", head.Get<ConfigEditor>().Check(Typed).Problems[0].Cause);
    }

    [Fact]
    public async Task A_read_only_file_is_named_and_left_alone()
    {
        Assert.SkipWhen(Environment.IsPrivilegedProcess, "root can write to any file");
        await using var head = await StartAsync();
        File.SetAttributes(head.ConfigFile, FileAttributes.ReadOnly);
        Assert.Contains("is read-only for the Head", await head.GetTextAsync("/config/edit"));
        Assert.Equal(HttpStatusCode.Conflict, await PutAsync(head, Step("10"), "*"));
        Assert.Empty(head.Get<ConfigHistory>().List());
    }

    [Theory]
    [InlineData("<name>mail</name>", "<name>post</name>", true)]
    [InlineData("<smtp>", "\n  <!-- ours --> <smtp>", true)]
    [InlineData("127.0.0.1", "127.0.0.2", false)]
    [InlineData("file:secret", "file:other", false)]
    [InlineData("file:secret", "env:PATH", false)]
    [InlineData("<password>file:secret</password>", "<password>typed</password><ca-file>other</ca-file>", false)]
    [InlineData(
        "</triggers>", "<action><name>w</name><class>WebhookAction</class><parameters><url>file:secret</url></parameters>"
            + "</action></triggers>", false)]
    [InlineData("<folder>flags", "<folder>plugins", false)]
    [InlineData("<path>data", "<path>plugins", false)]
    [InlineData("<path>data</path>", "", false)]
    [InlineData("<rrd>", "<web><certificate>other</certificate></web><rrd>", false)]
    public void What_reaches_into_the_machine_is_set_on_disk_alone(string before, string after, bool isAllowed)
    {
        using var folder = new TempFolder();
        folder.Write("secret", "word");
        folder.Write("plugins/ExamplePlugin.dll", File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "ExamplePlugin.dll")));
        var file = folder.PathOf("argus-config.xml");
        var content = "<rrd><path>data</path></rrd>"
            + $"<triggers>{Action("mail", "MailAction", Mail)}"
            + $"{Action("f", "Example.FlagFileAction", "<folder>flags</folder>")}</triggers>";
        Assert.Contains(before, content);

        var result = HeadSections.Loader.Load(
            file, Encoding.UTF8.GetBytes($"<argus-config>{content.Replace(before, after)}</argus-config>"), Valid(content, file));
        Assert.Equal(isAllowed, result.Config is not null);
        Assert.All(result.Problems.Where(problem => problem.IsError), problem =>
            Assert.Contains("only in the file on disk", problem.Cause));
    }

    [Fact]
    public void Another_code_page_is_saved_as_what_it_declares()
    {
        var file = new ConfigText(Encoding.Latin1.GetBytes("<?xml version='1.0' encoding='ISO-8859-1'?>\r\n<a>é</a>"));
        Assert.Equal("<?xml version='1.0' encoding='utf-8'?>\r\n<a>é</a>", Encoding.UTF8.GetString(file.Encode(file.Text)));
    }

    private static string Step(string step) => $"<argus-config><rrd><step>{step}</step></rrd></argus-config>";

    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync("<rrd><step>30</step></rrd>");
        head.Client.DefaultRequestHeaders.Authorization = new(
            "Bearer", await head.Get<TokenStore>().AddAsync(Actor.CommandLine, "t", Role.Admin));
        return head;
    }

    private static async Task<HttpStatusCode> PutAsync(TestHead head, string text, string? tag)
    {
        using var request = new HttpRequestMessage(HttpMethod.Put, "/api/v1/config") { Content = new StringContent(text) };
        request.Headers.TryAddWithoutValidation("If-Match", tag is null ? [] : [tag]);
        return (await head.Client.SendAsync(request)).StatusCode;
    }
}
