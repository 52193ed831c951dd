using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;

namespace Argus.Eye.Tests.Snmp;

public sealed class RecordedDeviceTests
{
    [Theory]
    [InlineData("cisco-catalyst-6500", "")]
    [InlineData("cisco-catalyst-3750", "")]
    [InlineData("juniper-mx960", "")]
    [InlineData("windows-xp", "")]
    [InlineData("hp-procurve-6120xg", "")]
    [InlineData("dlink-des-3028", "_32")]
    public async Task A_real_device_adds_up(string name, string counters)
    {
        var data = Environment.GetEnvironmentVariable("ARGUS_TEST_DATA");
        Assert.SkipWhen(string.IsNullOrEmpty(data), "ARGUS_TEST_DATA does not name a folder of recordings");
        var expected = JsonNode.Parse(File.ReadAllText(Path.Join(data, "snmp", $"{name}.json")))!;
        using var device = new FakeDevice();
        foreach (var fields in File.ReadLines(Path.Join(data, "snmp", $"{name}.snmprec")).Select(line => line.Split('|', 3)))
        {
            device.Set(fields[0], fields[1] switch
            {
                "4" => Ber.Text(fields[2]),
                "4x" => Ber.Of(4, Convert.FromHexString(fields[2])),
                "6" => Ber.Name(fields[2]),
                var tag => Ber.Number(
                    BigInteger.Parse(fields[2], CultureInfo.InvariantCulture), int.Parse(tag, CultureInfo.InvariantCulture)),
            });
        }

        foreach (var (version, suffix) in new[] { ("2c", counters), ("1", "_32") })
        {
            var probe = await device.PollAsync($"--version {version}");
            Assert.Equal((int)expected["interfaces"]!, probe.Names().Distinct().Count());
            Assert.Equal((int)expected["up"]!, probe.Elements("interface").Count(port => port.Attribute("oper")!.Value == "up"));
            Assert.Equal((long)expected[$"in_octets{suffix}"]!, probe.Descendants("in-octets").Sum(each => (long)each));
            Assert.Equal((long)expected[$"out_octets{suffix}"]!, probe.Descendants("out-octets").Sum(each => (long)each));
        }
    }
}
