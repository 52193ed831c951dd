using System.Text;
using Argus.Head.Fleet.Series;
using Argus.Head.Hosting;
using Argus.Head.Platform.Configuration;

namespace Argus.Head.Tests.Platform.Configuration;

public class ConfigurationTests
{
    private static ConfigResult Load(string xml) => HeadSections.Loader.Load("a.xml", Encoding.UTF8.GetBytes(xml));

    [Fact]
    public void Lists_every_error_with_file_and_line()
    {
        var result = Load("""

            <?xml version="1.0"?>
            <argus-config>
              <rrd>
                <step>often</step>
                <stepp>60</stepp>
              </rrd>
              <rrd/>
            </argus-config>
            """);

        Assert.Null(result.Config);
        Assert.Collection(
            result.Problems.Select(problem => problem.ToString()),
            line => Assert.StartsWith("a.xml, line 5: error: <step> is 'often'", line),
            line => Assert.StartsWith("a.xml, line 6: error: <stepp> is not known in <rrd>", line),
            line => Assert.StartsWith("a.xml, line 8: error: <rrd> may stand only once", line));
    }

    [Theory]
    [InlineData("<argus-config>\n<rrd></argus-config>", "a.xml, line 2: error: The 'rrd' start tag")]
    [InlineData("<!DOCTYPE x>\n<argus-config/>", "a.xml, line 1: error: a DTD")]
    [InlineData("<config/>", "a.xml, line 1: error: the root element is <config>")]
    public void Refuses_what_is_no_configuration(string xml, string expected) =>
        Assert.StartsWith(expected, Load(xml).Problems.Single().ToString());

    [Fact]
    public void Takes_any_namespace_and_encoding()
    {
        var xml = "<argus-config xmlns='urn:old'>\r\n<rrd><step> 10 </step></rrd></argus-config>";

        var result = HeadSections.Loader.Load("a.xml", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(xml)]);

        Assert.Equal(10, result.Config!.Get<RrdSettings>().Step);
    }

    [Fact]
    public void Masks_secrets_by_mark_name_and_place_in_a_url()
    {
        var loader = new ConfigLoader(root =>
        {
            root.Child("marked")!.MarkSecret();
            return root.Child("free")!.Xml;
        });
        var xml = """
            <argus-config><!-- was SECRET --><marked>SECRET</marked>
              <free api-key="SECRET"><Password><a>SECRET</a></Password>
                <to>https://me:SECRET@example.org/x?k=SECRET</to><key>@mount</key></free>
            </argus-config>
            """;

        var masked = loader.Load("a.xml", Encoding.UTF8.GetBytes(xml)).Config!.MaskedXml!;

        Assert.DoesNotContain("SECRET", masked);
        Assert.Contains("example.org/x", masked);
        Assert.Contains("@mount", masked);
    }

    [Fact]
    public async Task Reloads_on_change_and_keeps_running_after_a_bad_one()
    {
        await using var head = await TestHead.StartAsync();
        var running = head.Get<RunningConfig>();
        Task Until(Func<bool> condition) => Eventually.True(
            () =>
            {
                head.Time.Advance(TimeSpan.FromSeconds(1));
                return condition();
            },
            "a reload");

        head.WriteConfig("<rrd><step>30</step></rrd>");
        await Until(() => running.Get<RrdSettings>().Step == 30);

        head.WriteConfig("<rrd><step>10</step><nonsense/></rrd>");
        await Until(() => running.Rejection.Count > 0);
        Assert.Equal(30, running.Get<RrdSettings>().Step);
        Assert.Contains("&lt;nonsense&gt; is not known", await head.GetTextAsync("/config"));

        head.WriteConfig("<rrd><step>5</step></rrd>");
        await Until(() => running.Get<RrdSettings>().Step == 5);
        Assert.Empty(running.Rejection);
    }
}
