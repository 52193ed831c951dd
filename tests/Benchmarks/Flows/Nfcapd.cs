using System.Globalization;
using System.Text.RegularExpressions;
using Argus.Benchmarks.Measuring;
using Xunit;

namespace Argus.Benchmarks.Flows;

/// <summary>A running nfcapd with the buffer that the Eye asks for, and nfdump over its files once it has stopped.</summary>
internal sealed class Nfcapd : IDisposable
{
    private readonly string _nfdump = Prerequisite.Tool("nfdump", "nfdump");
    private readonly TempFolder _folder = new();
    private readonly ChildProcess _process;

    public Nfcapd(params string[] options) =>
        _process = new(Prerequisite.Tool("nfcapd", "nfdump"),
            ["-w", _folder.Path, "-b", "127.0.0.1", "-p", $"{Port.Number}", "-B", $"{16 << 20}", .. options]);

    public LoopbackPort Port { get; } = new();

    public long DiskBytes => Usage.FolderBytes(_folder.Path);

    public Task StopAsync() => _process.StopAsync();

    public async Task<FlowTotals> TotalsAsync(string filter = "any")
    {
        var summary = await DumpAsync("-s", "proto", filter);
        return new(Total("flows"), Total("bytes"), Total("packets"));

        long Total(string name) => Regex.Match(summary, $@"total {name}: (\d+)") is { Success: true } found
            ? long.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture)
            : throw new InvalidOperationException($"nfdump gave no total of {name}: {summary}");
    }

    /// <summary>nfdump's statistic of one field, as lines of key, bytes, packets and flows.</summary>
    /// <param name="statistic">Such as srcip/bytes.</param>
    public async Task<string[]> TopAsync(string statistic, string filter = "any")
    {
        var lines = (await DumpAsync("-q", "-o", "csv", "-n", "10", "-s", statistic, filter)).Split('\n')
            .Select(line => line.Split(',')).Where(cells => cells.Length > 9).ToList();

        // Some orders put an i, for input, before the names of the counters.
        int[] wanted = [.. ((string[])["val", "byt", "pkt", "fl"])
            .Select(name => Array.FindIndex(lines[0], title => title == name || title == "i" + name))];
        return [.. lines.Skip(1).Select(cells => string.Join(' ', wanted.Select(column => cells[column].Trim())))];
    }

    public async Task<string> DumpAsync(params string[] arguments)
    {
        var result = await ChildProcess.RunAsync(_nfdump, ["-R", _folder.Path, "-N", .. arguments]);
        Assert.True(result.ExitCode == 0, result.ToString());
        return result.Output;
    }

    public void Dispose()
    {
        _process.Dispose();
        _folder.Dispose();
    }
}
