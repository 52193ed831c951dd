using System.Net;
using System.Net.Http.Json;
using Argus.Head.Platform.Text;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Operations.Ingest;

public class UnitChangeTests
{
    [Theory]
    [InlineData(0.27, "s", "ms", 270.0)]
    [InlineData(1500, "µs", "ms", 1.5)]
    [InlineData(2, "h", "min", 120.0)]
    [InlineData(1, "GiB", "MiB", 1024.0)]
    [InlineData(1, "kB", "bytes", 1000.0)]
    [InlineData(8, "Mbit/s", "B/s", 1e6)]
    [InlineData(1, "Gbps", "Mbit/s", 1000.0)]
    [InlineData(120, "requests/min", "requests/s", 2.0)]
    [InlineData(212, "°F", "°C", 100.0)]
    [InlineData(0, "°C", "K", 273.15)]
    [InlineData(1200, "mV", "V", 1.2)]
    [InlineData(0.5, "ratio", "%", 50.0)]
    [InlineData(1, "km", "m", 1000.0)]
    [InlineData(1, "B", "B/s", null)]
    [InlineData(1, "ms", "%", null)]
    [InlineData(1, "mb", "MB", null)]
    [InlineData(1, "apples", "pears", null)]
    public void Units_of_one_dimension_convert(double value, string from, string to, double? expected) =>
        Assert.Equal(expected, UnitConversion.Between(from, to)?.Apply(value));

    [Fact]
    public async Task Seconds_after_milliseconds_are_converted_for_every_reader()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, 250, "ms");

        var reply = await PostAsync(head, 0.25, "s");
        await head.RestartAsync();
        await PostAsync(head, 0.25, "s");

        Assert.Contains("p.v is kept in ms, so its values in s are converted", reply);
        Assert.Equal("ms 250", await LineAsync(head, "p.v"));
        Assert.StartsWith("time,p.v (ms)", await head.GetTextAsync("/graph.csv?host=h&datasource=p.v"));
        Assert.Contains("argus_p_v{host=\"h\"} 250\n", await head.GetTextAsync("/api/v1/metrics"));
        var mark = Assert.Single((await head.GetJsonAsync("/graph.json?host=h&datasource=p.v"))["marks"]!.AsArray());
        Assert.Contains("kept in ms", (string?)mark!["text"]);
        Assert.Equal("ok", (string?)(await head.GetJsonAsync("/api/v1/hosts/h"))["status"]);
        Assert.Equal("", await PostAsync(head, 250, "ms"));
    }

    [Fact]
    public async Task A_counter_goes_on_without_a_jump()
    {
        await using var head = await TestHead.StartAsync();
        for (var minute = 1; minute < 9; minute++)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            var (count, unit) = minute < 5 ? (minute * 60 * 1024, "B/s") : (minute * 60, "KiB/s");
            await head.StoreAsync(Report("h", Probe("p", Value("v", count, $"arg:unit='{unit}' arg:datasourcedef='COUNTER'"))));
        }

        Assert.Equal("B/s 1024", await LineAsync(head, "p.v"));
    }

    [Fact]
    public async Task Another_dimension_is_kept_apart_however_often_it_changes_back()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, 250, "ms");
        await PostAsync(head, 40, "%");
        Assert.Equal(("% 40", "ms 250"), (await LineAsync(head, "p.v"), await LineAsync(head, "p.v (ms)")));

        await PostAsync(head, 250, "ms");
        await head.StoreAsync(Report("h", Probe("p", Value("v", 40, "arg:unit='%'")), $"{At(TestHead.Start)} replay='true'"));

        Assert.Equal(("ms 250", "% 40"), (await LineAsync(head, "p.v"), await LineAsync(head, "p.v (%)")));
        Assert.Equal(2, (await head.GetJsonAsync("/api/v1/hosts/h/datasources")).AsArray().Count);
        Assert.Contains("its earlier history is now named p.v (ms)", await head.GetTextAsync("/api/v1/events"));
    }

    [Fact]
    public async Task A_report_without_a_unit_is_no_way_round()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, 250, null);
        await PostAsync(head, 250, "ms");
        Assert.Contains("its values count as ms", await PostAsync(head, 250, null));
        await PostAsync(head, 0.25, "s");

        Assert.Equal("ms 250", await LineAsync(head, "p.v"));
        Assert.Contains("its earlier values now count as ms", await head.GetTextAsync("/api/v1/events"));
    }

    [Fact]
    public async Task Hosts_are_compared_in_one_unit_and_no_merge_mixes_two()
    {
        await using var head = await TestHead.StartAsync();
        await PostAsync(head, 250, "ms");
        await PostAsync(head, 0.5, "s", "other");

        Assert.Equal("ms 250; ms 500", await LineAsync(head, "p.v&host=other"));
        var ranking = await head.GetTextAsync("/api/v1/compare?datasource=p.v");
        Assert.Matches("\"other\",\"unit\":\"ms\",\"last\":500,.*\"h\",", ranking);

        (await head.Client.PatchAsJsonAsync("/api/v1/hosts/other", new { name = "h", merge = true })).EnsureSuccessStatusCode();
        Assert.Equal(("ms 250", "s 0.5"), (await LineAsync(head, "p.v"), await LineAsync(head, "p.v (s)")));
        using var merged = await head.Client.PatchAsJsonAsync(
            "/api/v1/hosts/h/datasources?datasource=p.v (s)", new { name = "p.v", merge = true });
        Assert.Equal(HttpStatusCode.BadRequest, merged.StatusCode);
    }

    // Enough reports for the Head to know their shape.
    private static async Task<string> PostAsync(TestHead head, double value, string? unit, string host = "h")
    {
        var reply = "";
        for (var i = 0; i < 4; i++)
        {
            head.Time.Advance(TimeSpan.FromMinutes(1));
            reply = await head.StoreAsync(Report(host, Probe("p", Value("v", value, unit is null ? "" : $"arg:unit='{unit}'"))));
        }

        return reply;
    }

    /// <summary>Each line's unit, and every value that it has.</summary>
    private static async Task<string> LineAsync(TestHead head, string series) => string.Join(
        "; ",
        (await head.GetJsonAsync($"/graph.json?host=h&datasource={series.Replace("%", "%25")}"))["series"]!.AsArray()
        .Select(line =>
            $"{line!["unit"]} {string.Join(' ', line["points"]!.AsArray().Select(point => $"{point![1]}").Except([""]))}"));
}
