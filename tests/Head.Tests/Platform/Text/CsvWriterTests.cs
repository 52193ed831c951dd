using System.Text;
using Argus.Head.Platform.Text;

namespace Argus.Head.Tests.Platform.Text;

public sealed class CsvWriterTests
{
    [Theory]
    [InlineData("東京 a-b", "東京 a-b")]
    [InlineData("a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+1", "'+1")]
    [InlineData("-1", "'-1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("  =1", "'  =1")]
    [InlineData("＝1", "'＝1")]
    [InlineData("\tx", "\"'\tx\"")]
    [InlineData("a;=1", "\"a;'=1\"")]
    [InlineData("a\n=1", "\"a\n'=1\"")]
    public async Task Text_stays_text(string text, string cell) => Assert.Equal(cell + "\r\n", await RowAsync(text));

    [Fact]
    public async Task Numbers_stay_numbers_and_unknowns_are_empty() =>
        Assert.Equal("-1.5,-7,,,2026-01-05T00:00:00Z\r\n", await RowAsync(-1.5, -7L, double.NaN, null, TestHead.Start));

    private static async Task<string> RowAsync(params object?[] cells)
    {
        using var output = new MemoryStream();
        await using (var csv = new CsvWriter(output))
        {
            await csv.WriteRowAsync(cells);
        }

        return Encoding.UTF8.GetString(output.ToArray());
    }
}
