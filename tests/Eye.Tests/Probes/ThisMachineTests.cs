using System.Xml.Linq;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Cpu;
using Argus.Eye.Probes.Disk;
using Argus.Eye.Probes.Memory;
using Argus.Eye.Probes.Network;

namespace Argus.Eye.Tests.Probes;

/// <summary>The real probes beside the system's own tools. Tolerances cover what changes between two readings.</summary>
public sealed class ThisMachineTests
{
    public ThisMachineTests() => Prerequisite.Linux();

    [Fact]
    public async Task Disk_agrees_with_df()
    {
        var disk = (await Probe("disk", "^/$")).Element("filesystem")!;
        var df = await SpaceElements("df", "coreutils", "-B1", "--output=size,used,avail,pcent,itotal", "/");
        Assert.Equal(df[0], disk.Number("size-bytes"), df[0] / 100);
        Assert.Equal(df[1], disk.Number("used-bytes"), df[0] / 100);
        Assert.Equal(df[2], disk.Number("available-bytes"), df[0] / 100);
        Assert.Equal(df[3], disk.Number("used-percent"), 2.0);
        Assert.Equal(df[4], (double?)disk.Element("inodes") ?? 0, df[4] / 100);

        var portable = await new PortableDiskProbe(new NameFilter(["^/$"]), TimeProvider.System).ReadAsync();
        Assert.Equal(df[3], portable.Number("filesystem/used-percent"), 2.0);
    }

    [Fact]
    public async Task Memory_agrees_with_free()
    {
        var memory = (await Probe("memory")).Element("physical")!;
        Assert.SkipWhen(
            memory.Text("@scope") != "host" || memory.Element("zfs-cache-bytes") is not null, "free knows no containers or ZFS");
        var free = await SpaceElements("free", "procps", "-b");
        Assert.Equal(free[0], memory.Number("total-bytes"));
        Assert.Equal(free[5], memory.Number("available-bytes"), free[0] / 20);
        Assert.Equal(100 * (free[0] - free[5]) / free[0], memory.Number("used-percent"), 5.0);
    }

    [Fact]
    public async Task The_schema_accepts_the_report_and_refuses_one_without_a_host()
    {
        var xmllint = Prerequisite.Tool("xmllint", "libxml2-utils");
        string[] arguments = ["--noout", "--schema", Checkout.PathOf("schemas/report.xsd"), "-"];
        var report = (await ChildProcess.RunAsync(Checkout.Eye, "--print", "--name", "web1", "--tag", "a", "--tag", "b")).Output;
        Assert.Equal(["cpu", "memory", "disk", "network"], XElement.Parse(report).Texts("*[not(@error)]/@name")[..4]);
        Assert.Equal(["pressure", "processes"], XElement.Parse(report).Texts("*[not(@error)]/@name")[^2..]);
        Assert.Equal("- validates\n", (await ChildProcess.RunAsync(xmllint, arguments, report)).Errors);
        Assert.NotEqual(0, (await ChildProcess.RunAsync(xmllint, arguments, report.Replace("host=\"web1\"", ""))).ExitCode);
    }

    [Fact]
    public async Task Probes_for_other_systems_report_what_they_can_and_name_the_rest()
    {
        Assert.Contains("Linux and Windows only", (await new PortableCpuProbe().ReadAsync()).Text("note"));
        Assert.InRange((await new PortableMemoryProbe().ReadAsync()).Number("physical/used-percent"), 0, 100);
        Assert.Contains("in-bytes[lo]", (await new PortableNetworkProbe(new NameFilter(["^lo$"])).ReadAsync()).Series());
    }

    private static async Task<XElement> Probe(params string[] words) =>
        XElement.Parse((await ChildProcess.RunAsync(Checkout.Eye, ["probe", .. words])).Output);

    private static async Task<double[]> SpaceElements(string tool, string package, params string[] arguments)
    {
        var row = (await ChildProcess.RunAsync(Prerequisite.Tool(tool, package), arguments)).Output.Split('\n')[1];
        return [.. SystemRoot.Fields(row).Where(f => char.IsDigit(f[0])).Select(f => (double)SystemRoot.Number(f.TrimEnd('%')))];
    }
}
