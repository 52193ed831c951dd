using System.CommandLine;
using Argus.Benchmarks.Eye;
using Argus.Benchmarks.Flows;
using Argus.Benchmarks.Graphs;
using Argus.Benchmarks.Ingest;
using Argus.Benchmarks.Queries;
using Argus.Benchmarks.Scale;

namespace Argus.Benchmarks.Measuring;

/// <param name="isTiny">Only shows that it runs; the figures mean nothing.</param>
internal delegate IAsyncEnumerable<Figure> Benchmark(bool isTiny);

internal sealed class RunCommand : Command
{
    private readonly Argument<string[]> _names = new("NAME") { Description = "The benchmarks to run; default: all" };
    private readonly Option<bool> _tiny = new("--tiny") { Description = "A size that only shows that they run" };

    public RunCommand()
        : base("run", "Runs Argus and its peers on the same work, and prints a table")
    {
        Arguments.Add(_names.AcceptOnlyFromAmong([.. All.Keys]));
        Options.Add(_tiny);
        SetAction((parsed, _) => RunAsync(parsed));
    }

    public static OrderedDictionary<string, Benchmark> All { get; } = new()
    {
        ["ingest"] = IngestBenchmark.RunAsync,
        ["ingest-eyes"] = IngestBenchmark.RunEyesAsync,
        ["ingest-folding"] = IngestBenchmark.RunFoldingAsync,
        ["query-fleet"] = QueryBenchmark.RunFleetAsync,
        ["query-year"] = QueryBenchmark.RunYearAsync,
        ["eye"] = EyeBenchmark.RunAsync,
        ["flows"] = FlowsBenchmark.RunAsync,
        ["meter"] = MeterBenchmark.RunAsync,
        ["meter-live"] = MeterBenchmark.RunLiveAsync,
        ["flow-store"] = isTiny => FlowStoreBenchmark.RunAsync(isTiny ? 2000 : 5_000_000),
        ["flow-store-50"] = isTiny => FlowStoreBenchmark.RunAsync(isTiny ? 2000 : 50_000_000),
        ["graph"] = GraphBenchmark.RunAsync,
        ["scale"] = ScaleBenchmark.RunAsync,
        ["growth"] = ScaleBenchmark.RunGrowthAsync,
    };

    private async Task RunAsync(ParseResult parsed)
    {
        Console.WriteLine(Figure.Heading);
        foreach (var name in parsed.GetValue(_names) is [_, ..] named ? named : [.. All.Keys])
        {
            await foreach (var figure in All[name](parsed.GetValue(_tiny)))
            {
                Console.WriteLine(figure);
            }
        }
    }
}
