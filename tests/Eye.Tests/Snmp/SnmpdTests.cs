using System.Xml.XPath;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Tests.Snmp;

public sealed class SnmpdTests(Snmpd snmpd) : IClassFixture<Snmpd>
{
    public static TheoryData<string> Accepted { get; } = new(Snmpd.Users
        .Select(user => $"--user {user.Auth}_{user.Priv} --auth {user.Auth} --auth-password auth-secret --priv {user.Priv} "
            + "--priv-password priv-secret")
        .Concat(
            ["--version 1 --community hush", "--community hush", "--user open",
                "--user SHA_AES --auth sha1 --auth-password auth-secret"]));

    [Theory]
    [MemberData(nameof(Accepted))]
    public async Task Every_version_and_algorithm_reads_the_agent(string options)
    {
        var probe = await Polling.PollAsync($"{await snmpd.AddressAsync()} {options}");
        Assert.Equal("attic", probe.Element("system")!.Value("location"));
        Assert.Equal(
            options.Contains("--version 1") ? "32" : "64", probe.Port("lo").Element("in-octets")!.Attribute("bits")!.Value);
        Assert.DoesNotMatch("hush|-secret", probe.ToString());
    }

    [Theory]
    [InlineData("--user nobody", "unknownUserName")]
    [InlineData("--user SHA_AES", "authorizationError")]
    [InlineData("--user open --auth SHA --auth-password auth-secret", "unsupportedSecLevel")]
    [InlineData("--user SHA_AES --auth SHA --auth-password wrong-secret", "wrongDigest")]
    [InlineData(
        "--user SHA_AES-256 --auth SHA --auth-password auth-secret --priv AES-256-C --priv-password priv-secret --timeout 0.3",
        "--priv")]
    public async Task A_refusal_names_its_cause(string options, string cause)
    {
        var line = $"{await snmpd.AddressAsync()} {options}";
        var error = await Assert.ThrowsAsync<SnmpException>(() => Polling.PollAsync(line));
        Assert.Contains(cause, error.Message);
        Assert.DoesNotContain("-secret", error.Message);
    }

    [Fact]
    public async Task Restarting_snmpd_is_no_reboot_and_leaves_a_gap_in_the_counters_that_it_resets()
    {
        // The agent seems a day old, so that its restart shows without a wait.
        using var agent = new Snmpd { Extra = $"override .{FakeDevice.Uptime} timeticks 8640000" };
        var probe = Polling.Probe($"{await agent.AddressAsync()} --community hush --scalar asked=1.3.6.1.2.1.11.1.0,counter");
        Assert.NotEmpty((await probe.RunAsync(default)).Element.Value("scalar")!);
        agent.Extra = "";
        await agent.RestartAsync();
        var restarted = await probe.RunAsync(default);
        Assert.Null(restarted.Boot);
        Assert.Equal(("", ""), (restarted.Element.Value("scalar"), restarted.Element.Port("lo").Value("in-bits")));
        Assert.NotEmpty((await probe.RunAsync(default)).Element.Value("scalar")!);
    }

    [Fact]
    public async Task Text_and_overflowed_sizes_from_snmpd_are_read()
    {
        using var agent = new Snmpd
        {
            Extra = """
                override .1.3.6.1.2.1.25.2.3.1.5.1 integer -1594967296
                override .1.3.9.1.0 octet_str "41 C / 105 F"
                override .1.3.9.2.0 integer -1594967296
                """,
        };
        var probe = await Polling.PollAsync($"{await agent.AddressAsync()} --community hush --no-interfaces "
            + "--scalar size=1.3.6.1.2.1.25.2.3.1.5.1,gauge --scalar heat=1.3.9.1,gauge --scalar other=1.3.9.2,gauge");
        Assert.Equal(["2700000000", "41", "-1594967296"], probe.Elements("scalar").Select(each => each.Value));
    }

    [Fact]
    public async Task Further_scalars_and_tables_are_read_by_OID()
    {
        var probe = await Polling.PollAsync(
            $"{await snmpd.AddressAsync()} --community hush --no-interfaces --scalar place=1.3.6.1.2.1.1.6,text "
            + "--scalar none=1.3.9.0,gauge --scalar asked=1.3.6.1.2.1.11.1.0,counter --column t.n=1.3.6.1.4.1.2021.10.1.2,label "
            + "--column t.tenth=1.3.6.1.4.1.2021.10.1.1,gauge/10 --column t.float=1.3.6.1.4.1.2021.10.1.6,gauge");
        string[] facts =
        [
            "scalar[@name='place'] = 'attic'", "scalar[@name='none']/@error",
            "scalar[@name='asked'][. > 0]/@*[local-name()='bits'] = 32",
            "table/row[@name='Load-5'][tenth = 0.2][float >= 0]/tenth/@* = 't.tenth[Load-5]'", "not(interface)",
        ];
        Assert.All(facts, fact => Assert.True((bool)probe.XPathEvaluate($"boolean({fact})"), $"{probe}"));
    }
}
