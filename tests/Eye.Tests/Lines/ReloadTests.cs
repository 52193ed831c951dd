using System.Net;
using System.Net.Sockets;
using Argus.Eye.Lines;

namespace Argus.Eye.Tests.Lines;

public sealed class ReloadTests : IDisposable
{
    private const string Reason = "//*[@name = 'eye']/*/@*[local-name() = 'reason']";

    private readonly FixtureMachine _machine = new();

    public void Dispose() => _machine.Dispose();

    [Fact]
    public async Task A_folder_is_reloaded_and_a_wrong_file_leaves_the_running_probes()
    {
        _machine.Files.Write("d/b.probes", "raid");
        _machine.Files.Write("d/a.probes", "zfs");
        _machine.Files.Write("d/.#a.probes", "draft");
        _machine.Files.Write("d/a.probes.bak", "draft");
        await using var eye = new RunningEye(_machine, path: "d");
        Assert.Equal(["zfs", "raid"], (await eye.RoundAsync()).Texts("*/*/@name"));
        var raid = eye.Lines.Lines[1].Probe;

        _machine.Files.Write("d/a.probes", "sensors\nrade");
        await eye.RoundAsync();
        var wrong = await eye.RoundAsync();
        Assert.Equal(["zfs", "raid", "eye"], wrong.Texts("*/*/@name"));
        Assert.Contains("a.probes, line 2: 'rade' is neither", wrong.Text(Reason));
        Assert.Single(eye.Warnings);

        _machine.Files.Write("d/a.probes", "sensors");
        _machine.Files.Write("d/b.probes", "--tag new raid");
        var mended = await eye.RoundAsync();
        Assert.Equal(["own new", "sensors", "raid"], mended.Texts("*/@tags | */*/@name"));
        Assert.Same(raid, eye.Lines.Lines[1].Probe);

        Directory.Move(_machine.Files.PathOf("d"), _machine.Files.PathOf("away"));
        Assert.Contains("there is no such file", (await eye.RoundAsync()).Text(Reason));
        Directory.Move(_machine.Files.PathOf("away"), _machine.Files.PathOf("d"));
        Assert.Equal(["sensors", "raid"], (await eye.RoundAsync()).Texts("*/*/@name"));
    }

    [Fact]
    public async Task A_folder_that_is_wrong_from_the_start_runs_its_other_lines_and_says_so()
    {
        _machine.Files.Write("d/a.probes", "zfs\nrade");
        _machine.Files.Write("d/b.probes.txt", "sensors");
        await using var eye = new RunningEye(_machine, path: "d");
        await eye.Lines.UpdateAsync([]);
        await eye.Lines.StartInPartAsync([]);
        var partial = await eye.RoundAsync();
        Assert.Equal(["zfs", "eye"], partial.Texts("*/*/@name"));
        Assert.Matches("its wrong lines do not run: .*a.probes, line 2", partial.Text(Reason));
        Assert.Single(eye.Warnings, warning => warning.Contains("b.probes.txt is not read"));

        _machine.Files.Write("d/a.probes", "zfs\nraid");
        Assert.Equal(["zfs", "raid"], (await eye.RoundAsync()).Texts("*/*/@name"));
    }

    [Fact]
    public async Task An_edit_that_is_undone_repeats_no_line_of_a_log()
    {
        _machine.Files.Write("app.log", "");
        await using var eye = new RunningEye(_machine);
        List<string> events = [];
        foreach (var (options, line) in new[] { ("", "E1"), (" --ignore x", "E2"), ("", "E3") })
        {
            _machine.Files.Write("probes", $"log app.log --match E{options}");
            events.AddRange((await eye.RoundAsync()).Texts("//*[local-name() = 'event']"));
            File.AppendAllText(_machine.Files.PathOf("app.log"), $"{line}\n");
            events.AddRange((await eye.RoundAsync()).Texts("//*[local-name() = 'event']"));
        }

        Assert.Equal(["E1", "E2", "E3"], events.Select(text => text[^2..]));
    }

    [Fact]
    public async Task A_listener_that_cannot_start_gives_the_old_one_its_place_back()
    {
        using var taken = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        _machine.Files.Write("probes", "@router flows --listen 127.0.0.1:0");
        await using var eye = new RunningEye(_machine);
        await eye.RoundAsync();
        _machine.Files.Write("probes", $"@router flows --listen {taken.Client.LocalEndPoint}");
        var refused = await eye.RoundAsync();
        Assert.Equal(["router", "flows", "eye", "eye"], refused.Texts("*/@host | */*/@name | //@error"));
        Assert.Contains($"{taken.Client.LocalEndPoint}", refused.Text(Reason));

        var restored = eye.Lines.Lines[0].Probe;
        await eye.RoundAsync();
        Assert.Same(restored, eye.Lines.Lines[0].Probe);
        taken.Dispose();
        _machine.Time.Advance(TimeSpan.FromMinutes(10));
        Assert.Equal("", (await eye.RoundAsync()).Text(Reason));
    }

    [Fact]
    public void Defaults_stands_for_the_default_probes_that_no_line_names()
    {
        Prerequisite.Linux();
        var set = Load("@far disk\ndefaults\ndisk ^/$\n--every 1h systemd nginx");
        Assert.Equal("disk cpu memory network containers raid zfs sensors pressure processes disk systemd",
            string.Join(' ', set.Lines.Select(line => line.Probe.Name)));
    }

    [Theory]
    [InlineData("--every cpu", "--every takes whole seconds")]
    [InlineData("--every 0 cpu", "--every takes whole seconds")]
    [InlineData("--every 1h --every 2h cpu", "--every is given twice")]
    [InlineData("--every 1h", "no probe follows --every")]
    [InlineData("--tag", "--tag needs a value")]
    [InlineData("--tag 'a b' cpu", "a tag is one word")]
    [InlineData("--evry 5 cpu", "a line has no option --evry")]
    [InlineData("@a @b cpu", "@HOST is given twice")]
    [InlineData("@a defaults", "takes no @HOST")]
    public void A_wrong_option_of_a_line_is_named(string line, string cause) =>
        Assert.Contains(cause, Assert.Single(Load(line).Errors));

    private LineSet Load(string text) => new(LineText.Split(text, "probes", "/"), _machine.Context, new(null));
}
