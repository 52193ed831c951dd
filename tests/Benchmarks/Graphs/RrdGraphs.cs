using System.Diagnostics;
using Argus.Benchmarks.Ingest;
using Xunit;

namespace Argus.Benchmarks.Graphs;

/// <summary>rrdtool drawing one series from a file of its own, with the title and the legend that the Head gives it.</summary>
internal sealed class RrdGraphs : IDisposable
{
    private readonly string _program = Prerequisite.Tool("rrdtool", "rrdtool");
    private readonly TempFolder _folder = new();
    private readonly string[] _options;
    private readonly Process _piped;

    private RrdGraphs(Workload work, int series)
    {
        _options =
        [
            "--start", $"{work.Start}", "--end", $"{work.TimeOf(0, work.Minutes - 1)}", "--width", "600", "--height", "200",
            "--full-size-mode",
            "--title", $"p.s{series}", "--disable-rrdtool-tag", $"DEF:v={RrdFile}:v:AVERAGE", $"LINE1.5:v#2f6fde:p.s{series}",
            "VDEF:last=v,LAST", "VDEF:mean=v,AVERAGE", "VDEF:max=v,MAXIMUM", "GPRINT:last:Last=%.1lf",
            "GPRINT:mean:Average=%.1lf", "GPRINT:max:Max=%.1lf",
        ];
        _piped = Start(["-"]);
    }

    private string RrdFile => _folder.PathOf("series.rrd");

    public static async Task<RrdGraphs> CreateAsync(Workload work, int series)
    {
        var graphs = new RrdGraphs(work, series);
        var updates = Enumerable.Range(0, work.Minutes)
            .Select(minute => $"{work.TimeOf(0, minute)}:{Workload.Value(0, series, minute)}");
        await graphs.AskAsync(
            $"create {graphs.RrdFile} --start {work.Start - 60} --step 60 DS:v:GAUGE:120:U:U RRA:AVERAGE:0.5:1:2880");
        Assert.Equal(0, (await ChildProcess.RunAsync(graphs._program, ["update", graphs.RrdFile, .. updates])).ExitCode);
        return graphs;
    }

    public async Task<byte[]> DrawByCommandAsync()
    {
        using var process = Start(["graph", "-", .. _options]);
        using var png = new MemoryStream();
        await process.StandardOutput.BaseStream.CopyToAsync(png);
        return png.ToArray();
    }

    /// <summary>Spares it the start of a process and the loading of fonts, as a program that links librrd does.</summary>
    public async Task<byte[]> DrawByPipeAsync()
    {
        var image = _folder.PathOf("graph.png");
        await AskAsync($"graph {image} {string.Join(' ', _options)}");
        return File.ReadAllBytes(image);
    }

    public void Dispose()
    {
        _piped.StandardInput.Close();
        _piped.WaitForExit();
        _piped.Dispose();
        _folder.Dispose();
    }

    private Process Start(string[] arguments) =>
        Process.Start(new ProcessStartInfo(_program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    private async Task AskAsync(string command)
    {
        await _piped.StandardInput.WriteLineAsync(command);
        while (await _piped.StandardOutput.ReadLineAsync() is var line
            && line?.StartsWith("OK", StringComparison.Ordinal) != true)
        {
            Assert.Matches(@"^\d+x\d+$", line);
        }
    }
}
