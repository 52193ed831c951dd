using System.Xml.Linq;
using Argus.Eye.Probes;

namespace Argus.Eye.Tests.Checks;

public sealed class HttpJsonTests
{
    private const string Body = """
        {"a": {"b": 0.0004, "0": 7}, "list": [{"n": 1}, {"n": -2.5e3}], "g": {"heap.used": "12", "x=y": 3},
         "on": true, "off": false,
         "big": 18446744073709551615, "tiny": 1e-40, "none": null, "word": "NaN", "blank": "", "comma": "1,5", "huge": 1e999}
        """;

    [Theory]
    [InlineData("a.b", "0.0004")]
    [InlineData("v=$.a.0", "7")]
    [InlineData("v=.list[0].n", "1")]
    [InlineData("list.1.n", "-2500")]
    [InlineData("list[-1].n", "-2500")]
    [InlineData("g[heap.used]", "12")]
    [InlineData("g[\"heap.used\"]", "12")]
    [InlineData("g.\"heap.used\"", "12")]
    [InlineData(@"g.heap\.used", "12")]
    [InlineData("g[x=y]", "3")]
    [InlineData("on", "1")]
    [InlineData("off", "0")]
    [InlineData("big", "18446744073709551615")]
    [InlineData("tiny", "1E-40")]
    public async Task A_value_keeps_its_digits(string pick, string expected) =>
        Assert.Equal(expected, (await ExpectAsync(Body, $"--json '{pick}'", null)).Text("value"));

    [Theory]
    [InlineData("a.c", "the JSON has no a.c")]
    [InlineData("list[2].n", "has no")]
    [InlineData("on.x", "has no")]
    [InlineData("none", "none is not a number")]
    [InlineData("word", "not a number")]
    [InlineData("blank", "not a number")]
    [InlineData("comma", "not a number")]
    [InlineData("huge", "not a number")]
    [InlineData("list", "not a number")]
    public async Task What_is_no_number_is_down_and_unknown_and_spares_the_others(string path, string reason) =>
        Assert.Equal(["", "1"], (await ExpectAsync(Body, $"--json '{path}' --json on", reason)).Texts("value"));

    [Theory]
    [InlineData("<html>", "", "not JSON")]
    [InlineData("", "", "not JSON")]
    [InlineData("{\"a\": 12", "", "cut short")]
    [InlineData("{\"a\": 1}   x", "--max-bytes 9", "longer than the 9 bytes")]
    public async Task A_body_that_is_not_whole_gives_no_value(string body, string options, string reason) =>
        Assert.Empty((await ExpectAsync(body, $"--json a {options}", reason)).Elements("value"));

    [Fact]
    public async Task A_value_can_be_a_counter_with_a_unit_and_the_whole_body()
    {
        var check = await ExpectAsync("\u00EF\u00BB\u00BF42", "--json up=. --counter up --unit up=B/s --name api", null);
        Assert.Equal(["json[api:up]", "COUNTER", "B/s", "up: http api", "up"], check.Texts("value/@*"));
        Assert.Equal(42, check.Number("value"));
    }

    [Theory]
    [InlineData("--json a..b", "a path like")]
    [InlineData("--json a[0", "a path like")]
    [InlineData("--json a=", "a path like")]
    [InlineData("--json =a", "a name of its own")]
    [InlineData("--json a --json a=b", "a name of its own")]
    [InlineData("--json a --counter b", "--counter takes the NAME")]
    [InlineData("--json a --unit a", "NAME=UNIT")]
    [InlineData("--json a --method HEAD", "no body")]
    public void A_wrong_line_is_refused(string options, string message) => Assert.Contains(
        message, Assert.Throws<ProbeException>(() => Checking.Create($"http http://127.0.0.1/ {options}")).Message);

    private static async Task<XElement> ExpectAsync(string body, string options, string? reason)
    {
        await using var server = TcpPeer.Answering($"HTTP/1.1 200 OK\r\n\r\n{body}");
        return await Checking.ExpectAsync($"http http://{server.Address}/ {options}", reason);
    }
}
