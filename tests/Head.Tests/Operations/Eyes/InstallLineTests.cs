using System.Net;
using Argus.Head.Tests.Site.Pages;

namespace Argus.Head.Tests.Operations.Eyes;

/// <summary>The line runs with only the programs in bin/. Its sudo moves /etc/argus into the test's folder.</summary>
public sealed class InstallLineTests : IDisposable
{
    private const string Package = "eyes/argus-eye_0.10.0_amd64.deb";

    private readonly TempFolder _host = new();

    public void Dispose() => _host.Dispose();

    [Theory]
    [InlineData("curl")]
    [InlineData("wget")]
    public async Task The_line_installs_the_Heads_Eye_or_stops_at_the_first_fault(string fetcher)
    {
        Prerequisite.Linux();
        PrepareHost(fetcher);
        _host.Write(Package, "the package");
        _host.Write("eyes/argus-eye_0.9.0_amd64.deb", "an earlier one");
        _host.Write("eyes/argus-eye_0.9.0_arm64.deb", "for another processor");
        await using var head = await TestHead.StartAsync($"<eyes><packages>{_host.PathOf("eyes")}</packages></eyes>");
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);
        var page = await browser.SendAsync(await browser.OpenAsync("/admin/add-host"), ("name", "servers"));
        var line = page.Html.GetElementById("install-line")!.TextContent;
        var token = line.Split(' ')[1];
        Assert.DoesNotContain('\n', line);

        await FailsAsync(line, "no Eye for riscv64, only for amd64, arm64", "ARCH", "riscv64");
        await FailsAsync(line, "needs a running systemd", "FAILING", "show-environment");
        await FailsAsync(line.Replace(token, "wrong"), "cannot fetch");
        _host.Write(Package, "tampered with");
        await FailsAsync(line, "wrong SHA-256");
        Assert.False(File.Exists(_host.PathOf("installed")));
        _host.Write(Package, "the package");
        await FailsAsync(line, "cannot install", "FAILING", "install");
        Assert.False(File.Exists(_host.PathOf("etc/token")));
        await FailsAsync(line, "does not start", "FAILING", "is-active");
        await FailsAsync(line, "the Head refuses its reports", "FAILING", "-u");

        var run = await RunAsync(line);

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal("the package", Read("installed"));
        Assert.Equal($"{token}\n", Read("etc/token"));
        Assert.Equal($"{token}\n", Read("tried"));
        Assert.Equal("600\n", (await ChildProcess.RunAsync("stat", "-c", "%a", _host.PathOf("etc/token"))).Output);
        Assert.Equal(
            ["ARGUS_OPTIONS=--tag a", $"ARGUS_URL={head.Client.BaseAddress}"],
            Read("etc/eye.env").Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Contains("systemctl enable argus-eye\n", Read("log"));
        Assert.Contains("systemctl restart argus-eye\n", Read("log"));
        Assert.DoesNotContain(token, Read("log") + Read("variables") + run.Output + run.Errors);
        Assert.Empty(Directory.GetFileSystemEntries(_host.PathOf("tmp")));
    }

    [Fact]
    public async Task Without_a_package_the_page_says_why_and_no_other_file_is_served()
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);
        var form = await browser.OpenAsync("/admin/add-host");
        Assert.Contains("not installed from its .deb", form.Text);
        var answer = await browser.SendAsync(form, ("name", "a"));
        Assert.Contains("sh -eu <<", Assert.Single(answer.Html.QuerySelectorAll("pre")).TextContent);

        head.Reload($"<eyes><packages>{head.Folder.Path}</packages></eyes>");

        Assert.Contains("has no file such as", (await browser.OpenAsync("/admin/add-host")).Text);
        Assert.Equal(HttpStatusCode.NotFound, (await browser.Client.GetAsync("/store/eye/argus.db")).StatusCode);
    }

    private string Read(string name) => File.ReadAllText(_host.PathOf(name));

    private void PrepareHost(string fetcher)
    {
        Directory.CreateDirectory(_host.PathOf("tmp"));
        _host.Write("etc/eye.env", "ARGUS_URL=old\nARGUS_OPTIONS=--tag a");
        foreach (var name in new[] { fetcher, "sh", "mktemp", "rm", "sha256sum", "chmod", "sed", "tee", "cat", "grep", "true" })
        {
            StandIn(name, $"exec {Prerequisite.Tool(name, name == fetcher ? name : "coreutils")} \"$@\"");
        }

        StandIn("id", "echo 1000");
        StandIn("sleep", "");
        StandIn("dpkg", "echo ${ARCH:-amd64}");
        StandIn("systemctl", "");
        StandIn("argus-eye", """cat >"$HOME/tried" """);
        StandIn("apt-get", """for file; do :; done; cat "$file" >"$HOME/installed" """);
        StandIn("sudo", """
            for word; do
              shift; set -- "$@" "$(printf %s "$word" | sed "s|/etc/argus|$HOME/etc|g")"
            done
            exec "$@"
            """);

        void StandIn(string name, string body) => _host.WriteScript($"bin/{name}", $$"""
            echo "{{name}} $*" >>"$HOME/log"; export -p >>"$HOME/variables"
            [ "$1" != "${FAILING:-none}" ] || exit 1
            {{body}}
            """);
    }

    private Task<ProcessResult> RunAsync(string line, string variable = "ARCH", string? value = null) => ChildProcess.RunAsync(
        "/bin/sh", [], line + "\n", new()
        {
            ["PATH"] = _host.PathOf("bin"),
            ["HOME"] = _host.Path,
            ["TMPDIR"] = _host.PathOf("tmp"),
            ["no_proxy"] = "127.0.0.1",
            [variable] = value,
        });

    private async Task FailsAsync(string line, string message, string variable = "ARCH", string? value = null)
    {
        var run = await RunAsync(line, variable, value);
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(message, run.Errors.TrimEnd().Split('\n')[^1]);
    }
}
