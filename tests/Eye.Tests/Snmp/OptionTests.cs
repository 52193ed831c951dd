using Argus.Eye.Lines;
using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Snmp;

public sealed class OptionTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("localhost", "no default community")]
    [InlineData("localhost --comunity=hush", "no option --comunity")]
    [InlineData("localhost -chush", "no option in argument 2")]
    [InlineData("localhost --community very hush", "one device address")]
    [InlineData("hush@localhost --community c", "address must look like")]
    [InlineData("localhost --community --version 1", "--community needs a value")]
    [InlineData("localhost --community file:absent", "cannot read absent")]
    [InlineData("localhost --community env:ARGUS_UNSET", "ARGUS_UNSET is not set")]
    [InlineData("localhost --user u --auth hush-hush", "--auth must be one of")]
    [InlineData("localhost --user u --auth SHA --auth-password hush", "at least 8")]
    [InlineData("localhost --user u --priv AES --priv-password hush-hush", "--priv needs --auth")]
    [InlineData("localhost --community hush --scalar a=sysName.0,text", "numeric OID")]
    public void A_bad_line_is_named_and_no_secret_is(string arguments, string cause)
    {
        var file = _folder.Write("probes.txt", $"\n@sw snmp {arguments}");
        var error = Assert.Single(new LineSet(new ProbesFiles(file, _ => { }).Read(), Polling.Machine, new(null)).Errors);
        Assert.Matches($"probes.txt, line 2: .*{cause}", error);
        Assert.DoesNotContain("hush", error);
    }

    [Fact]
    public void A_secret_file_lies_beside_the_probes_file_and_loses_its_line_end()
    {
        _folder.Write("secret", "\uFEFFa b\r\n");
        Assert.Equal(
            "a b"u8.ToArray(), new ProbeArguments("snmp", ["--c", "file:secret"], ["--c"], [], _folder.Path).Secret("--c"));
    }

    [Fact]
    public async Task The_probe_has_help_of_its_own() =>
        Assert.Contains("--community SECRET", (await ChildProcess.RunAsync(Checkout.Eye, "probe", "snmp", "--help")).Output);
}
