using System.Text;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public class CustomLookTests
{
    private static readonly string MailReport = Report(
        "h", Probe("mail", "<queue><depth>3</depth></queue>") + Probe("other", "<left>alone</left>"));

    private static string Stylesheet(string content) =>
        """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:arg="urn:argus:report:1">"""
        + $"{content}</xsl:stylesheet>";

    [Fact]
    public async Task A_stylesheet_beside_the_configuration_applies_without_a_restart()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(MailReport);
        Assert.DoesNotContain("waiting", await head.GetTextAsync("/host/h"));

        var own = Stylesheet("""
            <xsl:import href="builtin/report2html.xsl"/>
            <xsl:template match="arg:probe[@name = 'mail']" mode="body">
              <xsl:value-of select="queue/depth"/> pošte waiting</xsl:template>
            """);
        head.Folder.Write("report2html.xsl", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("\r\n" + own)]);

        var page = await head.GetTextAsync("/host/h");
        Assert.Contains("3 pošte waiting", page);
        Assert.Contains("alone", page);
    }

    [Theory]
    [InlineData("<xsl:template match='/'>\n<xsl:value-of select='1 +'/></xsl:template>", "report2html.xsl, line 2")]
    [InlineData("<xsl:template", "report2html.xsl")]
    [InlineData("<xsl:import href='../outside.xsl'/>", "outside the configuration")]
    [InlineData("<xsl:template match='/'><xsl:copy-of select=\"document('argus-config.xml')\"/></xsl:template>", "document()")]
    [InlineData("<xsl:template match='/'><xsl:message terminate='yes'>no more</xsl:message></xsl:template>", "no more")]
    public async Task A_broken_stylesheet_is_explained_and_the_report_still_shows(string content, string cause)
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(MailReport);
        head.Folder.Write("report2html.xsl", Stylesheet(content));

        var page = await head.GetTextAsync("/host/h");

        Assert.Contains(cause, page);
        Assert.Contains("alone", page);
    }

    [Fact]
    public async Task The_users_css_follows_the_built_in_rules()
    {
        await using var head = await TestHead.StartAsync();
        head.Folder.Write("argus.css", "\uFEFF:root { --accent: teal; }");

        var css = await head.GetTextAsync("/argus.css");

        Assert.Contains("--page:", css);
        Assert.EndsWith("\n:root { --accent: teal; }", css);
    }
}
