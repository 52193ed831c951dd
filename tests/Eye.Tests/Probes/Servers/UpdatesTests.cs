using System.Security.Cryptography;
using System.Text;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Updates;

namespace Argus.Eye.Tests.Probes.Servers;

public sealed class UpdatesTests : IDisposable
{
    // As dnf 4.14 prints it, with a row wrapped as on a narrow terminal.
    private const string DnfUpdates = """

        a-package-with-a-very-long-name.noarch
                                2.0-1.el9 baseos
        bash.noarch             2.0-1.el9 baseos
        openssl-libs.noarch   1:2.0-1.el9 baseos
        Obsoleting Packages
        newtool.noarch          2.0-1.el9 baseos
            oldtool.noarch      1.0-1.el9 @@commandline
        """;

    private readonly ServerBench _bench = new();

    private TempFolder Files => _bench.Files;

    public void Dispose() => _bench.Dispose();

    [Fact]
    public async Task Apt_is_asked_about_a_private_root()
    {
        var apt = Prerequisite.Tool("apt-get", "apt");
        _bench.Set(
            "APT_CONFIG", Files.Write(
                "apt.conf", $"""Dir "{Files.Path}/"; Dir::State::status "{Files.Path}/var/lib/dpkg/status";"""));
        Array.ForEach(
            ["etc/apt/apt.conf.d", "etc/apt/preferences.d", "var/lib/apt/lists/partial", "var/cache/apt"],
            folder => Directory.CreateDirectory(Files.PathOf(folder)));
        Install("plain 1", "masked 1", "fixed 1", "held 1", "done 2");
        Publish("stable", "plain 2", "masked 3", "done 3");
        Publish("stable-security", "masked 2", "fixed 2", "held 2", "done 2");
        Publish("stable-updates");
        Assert.Equal("", (await _bench.ReadAsync("updates")).Expect("packages", "unknown: no package lists").Text("*/pending"));

        await ServerBench.RunAsync(apt, "update");
        var probe = (await _bench.ReadAsync("updates")).Expect("packages", "warning: 3 security").Expect("reboot", "ok");
        Assert.Equal((5, "held"), (probe.Number("*/pending"), probe.Text("*/kept-back")));
        Assert.Equal(["fixed", "held", "masked"], probe.Text("*/security-packages").Split(", ").Order());

        Install("plain 2");
        Assert.Equal(0, (await _bench.ReadAsync("updates")).Expect("packages", "ok").Number("*/pending"));
        var lists = Directory.GetFiles(Files.PathOf("var/lib/apt/lists"), "*stable-security*");
        Array.ForEach(lists, list => File.SetLastWriteTimeUtc(list, DateTime.UtcNow.AddDays(-20)));
        Assert.Equal("", (await _bench.ReadAsync("updates")).Expect("packages", "unknown: 20 d old").Text("*/security"));
        File.Delete(lists.Single(list => list.Contains("Packages")));
        (await _bench.ReadAsync("updates --max-age 30d")).Expect("packages", "unknown: stable-security");
    }

    [Fact]
    public async Task Dnf_is_asked_about_its_cache()
    {
        Files.Write("etc/yum.repos.d/a.repo", "");
        var primary = Files.Write("var/cache/dnf/baseos-1/repodata/1-primary.xml.gz", "");
        _bench.Fake("dnf", """
            case "$*" in
              --cacheonly*needs-restarting*) . ./reboot ;;
              --cacheonly*--security) . ./security ;;
              --cacheonly*skip_if_unavailable=0*) . ./all ;;
            esac
            """);
        Files.Write("reboot", "echo 'No such command: needs-restarting.' >&2; exit 1");
        Files.Write("all", "echo \"Error: Cache-only enabled but no cache for 'baseos'\" >&2; exit 1");
        (await _bench.ReadAsync("updates")).Expect("packages", "unknown: baseos").Expect("reboot", "unknown: dnf-plugins-core");

        Files.Write("reboot", "printf '  * glibc\n\nReboot is required to fully utilize these updates.\n'; exit 1");
        Files.Write("all", $"echo '{DnfUpdates}'; exit 100");
        Files.Write("security", "");
        var probe = (await _bench.ReadAsync("updates"))
            .Expect("packages", "unknown: do not say").Expect("reboot", "warning: glibc");
        Assert.Equal(["4", ""], probe.Texts("*/pending | */security"));
        Files.Write("var/cache/dnf/baseos-1/repodata/1-updateinfo.xml.gz", "");
        (await _bench.ReadAsync("updates")).Expect("packages", "ok");
        Files.Write("security", "echo 'openssl-libs.noarch 2.0-1.el9 baseos'; exit 100");
        (await _bench.ReadAsync("updates")).Expect("packages", "warning: 1 security update: openssl-libs");

        Files.Write("reboot", "");
        Files.Write("all", "echo 'Last metadata expiration check: 9 days, 0:00:01 ago on Thu Jan  2 18:47:45 2025.'");
        (await _bench.ReadAsync("updates")).Expect("packages", "unknown: d old").Expect("reboot", "ok");
        Files.Write("all", "");
        File.SetLastWriteTimeUtc(primary, DateTime.UtcNow.AddDays(-10));
        (await _bench.ReadAsync("updates")).Expect("packages", "unknown: 10 d old");
        Files.Write("all", "echo 'Error: rpmdb open failed' >&2; exit 1");
        Assert.Contains("rpmdb", await _bench.ErrorAsync("updates"));
    }

    [Theory]
    [InlineData("6.1.0-9-amd64", "boot/vmlinuz-6.1.0-18-amd64", "6.1.0-18-amd64 is installed")]
    [InlineData("6.1.0-18-amd64", "boot/vmlinuz-6.12.43+deb12-amd64", "is installed")]
    [InlineData("6.1.0-18-amd64", "boot/vmlinuz-6.1.0-9-amd64 boot/vmlinuz-6.1.0-20-cloud-amd64 boot/vmlinuz.old", null)]
    [InlineData("5.14.0-70.el9.x86_64", "boot/vmlinuz-5.14.0-362.8.1.el9_3.x86_64", "is installed")]
    [InlineData("5.14.0-70.el9.x86_64", "boot/vmlinuz-0-rescue-9f", null)]
    [InlineData("6.1.0-9-amd64", "boot/vmlinuz-6.1.0-18-amd64 .dockerenv", null)]
    [InlineData("6.1.0-9-amd64", "var/lib/dpkg/info/linux-image-6.1.0-9-amd64.list", "updated since the boot")]
    [InlineData("6.1.0-9-amd64", "run/reboot-required", "has asked")]
    public void A_needed_reboot_is_found(string running, string files, string? cause)
    {
        Files.Write("proc/sys/kernel/osrelease", $"{running}\n");
        Files.Write("proc/stat", "btime 1700000000\n");
        Array.ForEach(files.Split(' '), file => Files.Write(file, ""));
        Assert.Contains(cause ?? "none", RebootSigns.Find(new SystemRoot(Files.Path)) ?? "none");
    }

    private static string Stanzas(string[] packages, Func<string, string> more) => string.Concat(
        packages.Select(each => each.Split(' '))
            .Select(each => $"Package: {each[0]}\nVersion: {each[1]}\nArchitecture: all\n{more(each[0])}\nDescription: x\n\n"));

    private void Install(params string[] packages) => Files.Write(
        "var/lib/dpkg/status", Stanzas(packages, name => $"Status: {(name == "held" ? "hold" : "install")} ok installed"));

    private void Publish(string suite, params string[] packages)
    {
        var list = Encoding.UTF8.GetBytes(Stanzas(packages, _ => "Filename: x.deb\nSize: 1"));
        Files.Write($"repo/dists/{suite}/main/binary-amd64/Packages", list);
        Files.Write($"repo/dists/{suite}/Release", $"""
            Suite: {suite}
            Date: Thu, 02 Jan 2025 10:00:00 UTC
            Architectures: amd64
            Components: main
            SHA256:
             {Convert.ToHexStringLower(SHA256.HashData(list))} {list.Length} main/binary-amd64/Packages

            """);
        Files.Write(
            $"etc/apt/sources.list.d/{suite}.list", $"deb [trusted=yes arch=amd64] copy:{Files.Path}/repo {suite} main\n");
    }
}
