using Argus.Head.Hosting.Commands;
using static Argus.Head.Tests.Alerting.Triggers.TriggerXml;

namespace Argus.Head.Tests.Alerting.Configuration;

public sealed class CheckCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task It_says_what_each_report_would_fire()
    {
        var (status, output, _) = await CheckAsync(
            "", _folder.Write("a.xml", Disks("a", ("/var", 95))), _folder.Write("b.xml", Disks("b")));
        Assert.Equal(0, status);
        Assert.Contains("a.xml: a: disk-full would fire: /var is 95% full (actions: alarm, log)", output);
        Assert.Contains("b.xml: b: nothing would fire", output);
    }

    [Fact]
    public async Task An_error_in_the_configuration_fails_with_file_and_line()
    {
        var (status, output, errors) = await CheckAsync("\n" + Single("//ups:load"));
        Assert.Equal((1, ""), (status, output));
        Assert.Contains("argus-config.xml, line 2: error: the XPath '//ups:load'", errors);
    }

    [Fact]
    public async Task An_unescaped_character_is_quoted_with_its_fix() =>
        Assert.Contains("change 'a < 5' to 'a &lt; 5'", (await CheckAsync("<expression>a < 5</expression>")).Errors);

    [Fact]
    public async Task A_warning_is_printed_and_fails_only_a_strict_check()
    {
        var (status, output, errors) = await CheckAsync($"\n<triggers>{Alarm}</triggers>");
        Assert.Equal(0, status);
        Assert.Contains("with 0 triggers and 1 warning", output);
        Assert.Contains("line 2: warning: all alerting is off", errors);
        Assert.Equal(1, (await CheckAsync("<triggers/>", "--strict")).Status);
    }

    [Fact]
    public async Task A_bad_report_fails_and_the_rest_are_still_checked()
    {
        var (status, output, errors) = await CheckAsync(
            "", _folder.Write("a.xml", "<report"), _folder.PathOf("absent.xml"), _folder.Write("b.xml", Disks("b")));
        Assert.Equal(1, status);
        Assert.Contains("a.xml: error: line 1", errors);
        Assert.Contains("absent.xml: error:", errors);
        Assert.Contains("nothing would fire", output);
    }

    [Fact]
    public async Task A_dead_mount_fires_by_default()
    {
        var report = ReportXml.Report(
            "a", "<arg:probe name='disk'><filesystem mount='/nfs' error='not responding'/></arg:probe>");
        Assert.Contains("mount-failed would fire: /nfs cannot be measured: not responding",
            (await CheckAsync("", _folder.Write("a.xml", report))).Output);
    }

    [Fact]
    public async Task A_stylesheet_that_does_not_compile_fails()
    {
        _folder.Write("report2html.xsl", "<xsl:stylesheet");
        var (status, _, errors) = await CheckAsync("");
        Assert.Equal(1, status);
        Assert.Contains("report2html.xsl", errors);
    }

    [Fact]
    public async Task An_unknown_option_is_misuse() => Assert.Equal(2, (await CheckAsync("", "--nope")).Status);

    private async Task<(int Status, string Output, string Errors)> CheckAsync(string config, params string[] arguments)
    {
        var file = _folder.Write("argus-config.xml", $"<argus-config>{config}</argus-config>");
        using StringWriter output = new(), errors = new();
        var status = await HeadCommandLine.RunAsync(["check", "--config", file, .. arguments], output, errors);
        return (status, output.ToString(), errors.ToString());
    }
}
