using System.IO.Compression;
using System.Text;
using Argus.Head.Fleet.Import.Dumps;
using static Argus.Head.Tests.Fleet.Import.ImportDriver;

namespace Argus.Head.Tests.Fleet.Import;

public sealed class DumpFormatTests : IDisposable
{
    private static readonly string Plain = DumpXml(900, Rra("AVERAGE", 1, "1.5e+00", "NaN"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(" 1,2500000000e+01 ", 12.5)]
    [InlineData("+1.2500000000E01", 12.5)]
    [InlineData("\u22121,25E\u221201", -0.125)]
    public async Task Numbers_are_read_in_any_locale(string text, double value) =>
        Assert.Equal([value], await ValuesAsync(Encoding.UTF8.GetBytes(DumpXml(900, Rra("AVERAGE", 1, text)))));

    [Fact]
    public async Task Every_spelling_of_unknown_and_infinite_is_unknown()
    {
        string[] spellings = ["NaN", "-nan", "NaNQ", "-nan(ind)", "inf", "-Inf", "+Infinity", "+\u221E", "\uFFFD",
            "1.#INF000000e+000", "-1.#IND", "U", "", "1e999"];

        Assert.Equal(spellings.Select(_ => double.NaN),
            await ValuesAsync(Encoding.UTF8.GetBytes(DumpXml(900, Rra("AVERAGE", 1, spellings)))));
    }

    [Fact]
    public async Task Gzip_wide_characters_and_a_doctype_are_accepted()
    {
        var text =
            $"\r\n<?xml version='1.0' encoding='utf-8'?><!DOCTYPE rrd SYSTEM '{new Uri(_folder.PathOf("absent.dtd"))}'>{Plain}";
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
        {
            gzip.Write([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        }

        Assert.Equal([1.5, double.NaN], await ValuesAsync(packed.ToArray()));
        await Assert.ThrowsAsync<InvalidDataException>(() => ValuesAsync(packed.ToArray()[..^20]));
    }

    [Fact]
    public async Task The_form_that_RRD4J_writes_is_read()
    {
        var xml = """
            <rrd>
               <!-- RRD4J, version 0.1 -->
               <version>0001</version><step>60</step><lastupdate>1190000000</lastupdate>
               <ds>
                  <name>disk./var</name><type>GAUGE</type><minimal_heartbeat>120</minimal_heartbeat><min>NaN</min><max>NaN</max>
                  <last_ds>UNKN</last_ds><value>+0.0000000000E00</value><unknown_sec>0</unknown_sec>
               </ds>
               <rra>
                  <cf>AVERAGE</cf><pdp_per_row>1</pdp_per_row><xff>+5.0000000000E-01</xff>
                  <cdp_prep><ds><value>NaN</value><unknown_datapoints>0</unknown_datapoints></ds></cdp_prep>
                  <database>
                     <row>
                        <v>-2.5000000000E-01</v>
                     </row>
                  </database>
               </rra>
            </rrd>
            """;

        Assert.Equal([-0.25], await ValuesAsync(Encoding.UTF8.GetBytes(xml)));
    }

    [Theory]
    [InlineData("1.5e+00", "12 MB", "line 2, column 7: '12 MB' is not a number")]
    [InlineData("<v>NaN</v>", "<v>1</v><v>2</v>", "line 3, column 2: a <row> has 2 values, but the dump has 1 data source")]
    [InlineData("<step>300", "<step>0", "<step> is '0'")]
    [InlineData("<lastupdate>900</lastupdate>", "", "no <lastupdate>")]
    [InlineData("AVERAGE", "HWPREDICT", "no <rra> of AVERAGE")]
    [InlineData("rrd>", "xport>", "the root element is <xport>")]
    [InlineData("</rrd>", "", "end of file")]
    [InlineData("</rrd>", "</rrd><rrd/>", "multiple root")]
    [InlineData("<rrd><version>0003</version><step>300", "<!DOCTYPE rrd [<!ENTITY e '300'>]><rrd><step>&e;", "undeclared entity")]
    [InlineData("<rrd>", "\0R\0R\0D", "RrdDb.dumpXml")]
    public async Task A_bad_dump_is_refused_with_its_cause(string part, string replacement, string cause) => Assert.Contains(
        cause,
        (await Assert.ThrowsAsync<InvalidDataException>(
            () => ValuesAsync(Encoding.UTF8.GetBytes(Plain.Replace(part, replacement))))).Message);

    private async Task<List<double>> ValuesAsync(byte[] content)
    {
        await File.WriteAllBytesAsync(_folder.PathOf("dump"), content, TestContext.Current.CancellationToken);
        return (await DumpFile.ReadAsync(_folder.PathOf("dump"))).Archives[0].Columns[0];
    }
}
