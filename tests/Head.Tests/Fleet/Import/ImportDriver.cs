using System.Globalization;
using Argus.Head.Hosting.Commands;

namespace Argus.Head.Tests.Fleet.Import;

internal sealed record ImportResult(int Status, string Output, string Errors);

/// <summary>Writes small dumps, imports them into a stopped Head, and reads the host "h" back. Times are Unix seconds.</summary>
internal static class ImportDriver
{
    public const int Day = 86400;

    public static readonly long Now = TestHead.Start.ToUnixTimeSeconds();

    public static string Rra(string function, int steps, params IEnumerable<object> rows) =>
        $"<rra><cf>{function}</cf><pdp_per_row>{steps}</pdp_per_row><database>\n"
        + string.Concat(rows.Select(row => FormattableString.Invariant($"<row><v>{row}</v></row>\n"))) + "</database></rra>";

    public static string Averages(int steps, int count, Func<int, object> value) =>
        Rra("AVERAGE", steps, Enumerable.Range(0, count).Select(value));

    public static string DumpXml(long end, string archives, int step = 300, string source = "v", string type = "GAUGE") =>
        $"<rrd><version>0003</version><step>{step}</step><lastupdate>{end}</lastupdate>"
        + $"<ds><name> {source} </name><type> {type} </type></ds>{archives}</rrd>";

    public static string Put(this TestHead head, string name, string text)
    {
        var path = head.Folder.PathOf(Path.Join("dumps", name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, text);
        return path;
    }

    public static async Task<ImportResult> RunAsync(this TestHead head, params string[] arguments)
    {
        using StringWriter output = new(), errors = new();
        var status = await HeadCommandLine.RunAsync(["import", .. arguments, "--data", head.Folder.Path], output, errors);
        return new(status, output.ToString(), errors.ToString());
    }

    public static async Task<ImportResult> ImportFileAsync(this TestHead head, params string[] arguments)
    {
        await head.StopAsync();
        var result = await head.RunAsync(arguments);
        await head.RestartAsync();
        return result;
    }

    public static async Task<ImportResult> ImportAsync(this TestHead head, string xml)
    {
        var result = await head.ImportFileAsync(head.Put("dump.xml", xml), "--host", "h", "--probe", "p");
        Assert.True(result.Status == 0, result.Errors);
        return result;
    }

    public static async Task<double?[]> ValuesAsync(
        this TestHead head, long from, long to, int step, string cf = "average", string series = "p.v")
    {
        var answer = await head.GetJsonAsync(string.Create(
            CultureInfo.InvariantCulture,
            $"/api/v1/series?host=h&datasource={Uri.EscapeDataString(series)}&from={from}&to={to}&step={step}&cf={cf}"));
        Assert.Equal(step, (int)answer["step"]!);
        Assert.Equal(to, (long)answer["points"]!.AsArray()[^1]![0]!);
        return [.. answer["points"]!.AsArray().Select(point => (double?)point![1])];
    }

    public static Task ReportAsync(this TestHead head, long time, object value, string series = "v", string attributes = "") =>
        head.StoreAsync(
            ReportXml.Report("h", ReportXml.Probe("p", ReportXml.Value(series, value, "")), $"time='{time}' {attributes}"));
}
