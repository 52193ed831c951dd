using Argus.Eye.Contracts.Flows;
using static Argus.Head.Tests.Flows.Intake.Batches;
using static Argus.Head.Tests.Flows.Intake.MaxMindFile;

namespace Argus.Head.Tests.Flows.Intake;

public class GeographyTests
{
    private const string Config = "<flows>\n<as-file>as.mmdb</as-file>\n<country-file>country.mmdb</country-file></flows>";

    [Fact]
    public async Task Files_fill_in_what_the_exporter_left_out_and_are_followed_when_replaced()
    {
        await using var head = await StartAsync();
        Assert.NotNull(head.Reload(Config).Config);
        var port = 0;

        Assert.Equal("0/ 64500/SI", await StoreAsync(Flow("10.0.0.1", "192.0.2.9")));
        Assert.Equal("4200000000/NZ 7/SI", await StoreAsync(Flow("2001:db8::1", "192.0.2.9") with { DestinationAs = 7 }));

        File.WriteAllText(head.Folder.PathOf("country.mmdb"), "half a download");
        Assert.Equal("64500/SI 0/", await StoreAsync(Flow("192.0.2.10", "10.0.0.1")));
        Assert.Single(head.Log, line => line.Contains("A MaxMind-format file was not taken up"));

        File.WriteAllBytes(head.Folder.PathOf("country.mmdb"), MaxMindFile.Of(("192.0.2.0/25", Country("AT"))));
        Assert.Equal("0/ 64500/AT", await StoreAsync(Flow("10.0.0.1", "192.0.2.9")));

        head.Reload("");
        Assert.Equal("0/ 0/", await StoreAsync(Flow("10.0.0.1", "192.0.2.9")));

        async Task<string> StoreAsync(FlowRecord record)
        {
            Assert.Equal("200", await head.Client.PostBatchAsync(Batches.Of(record with { SourcePort = (ushort)++port })));
            var flow = (await head.StoredFlowsAsync()).Single(each => each.Record.SourcePort == port);
            return $"{flow.Record.SourceAs}/{flow.SourceCountry} {flow.Record.DestinationAs}/{flow.DestinationCountry}";
        }
    }

    [Theory]
    [InlineData("missing.mmdb", "cannot read")]
    [InlineData("argus-config.xml", "cannot read")]
    [InlineData("empty.mmdb", "cannot read")]
    [InlineData("as.mmdb", "is of type 'Test' and has no country.iso_code")]
    public async Task A_bad_file_is_an_error_with_its_line(string file, string cause)
    {
        await using var head = await StartAsync();
        head.Folder.Write("empty.mmdb", "");

        var problem = Assert.Single(head.Reload(Config.Replace("country.mmdb", file)).Problems);

        Assert.Equal((true, 3), (problem.IsError, problem.Line));
        Assert.Contains("<country-file> must name a MaxMind-format file", problem.ToString());
        Assert.Contains(cause, problem.ToString());
    }

    private static async Task<TestHead> StartAsync()
    {
        var head = await TestHead.StartAsync();
        File.WriteAllBytes(head.Folder.PathOf("as.mmdb"),
            MaxMindFile.Of(("192.0.2.0/24", AsNumber(64_500)), ("2001:db8::/32", AsNumber(4_200_000_000))));
        File.WriteAllBytes(head.Folder.PathOf("country.mmdb"),
            MaxMindFile.Of(("192.0.2.0/24", Country("SI")), ("2001:db8::/32", Country("NZ"))));
        return head;
    }
}
