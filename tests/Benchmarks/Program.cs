using System.CommandLine;
using Argus.Benchmarks.Browsing;
using Argus.Benchmarks.Ingest;
using Argus.Benchmarks.Measuring;
using Argus.Benchmarks.Simulation;

var root = new RootCommand("Measures Argus beside its peers, and fills a Head with a simulated fleet.")
{
    new RunCommand(),
    new EmptyServerCommand(),
    new DemoCommand(),
    new ScreenshotsCommand(),
};
return await root.Parse(args).InvokeAsync();
