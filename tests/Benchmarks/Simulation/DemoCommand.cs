using System.CommandLine;

namespace Argus.Benchmarks.Simulation;

internal sealed class DemoCommand : Command
{
    private readonly Option<Uri> _url = new("--url")
    {
        Description = "A running Head in local mode, with an empty data folder",
        DefaultValueFactory = _ => new("http://127.0.0.1:8420"),
        CustomParser = result => new(result.Tokens[0].Value),
    };

    private readonly Option<int> _hosts = new("--hosts") { DefaultValueFactory = _ => 16 };
    private readonly Option<int> _days = new("--days") { Description = "Of history", DefaultValueFactory = _ => 31 };
    private readonly Option<int> _ports = new("--ports") { Description = "Of the switch", DefaultValueFactory = _ => 12 };
    private readonly Option<bool> _once =
        new("--once") { Description = "Stop after the history, instead of reporting every minute" };

    public DemoCommand()
        : base("demo", "Posts the past and present of a simulated fleet to a Head")
    {
        Array.ForEach<Option>([_url, _hosts, _days, _ports, _once], Options.Add);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = parsed.GetValue(_url) };
        var fleet = new SimulatedFleet(client, parsed.GetValue(_hosts), parsed.GetValue(_ports));
        await fleet.PostHistoryAsync(TimeSpan.FromDays(parsed.GetValue(_days)));
        await fleet.PostFlowsAsync(TimeSpan.FromDays(Math.Min(parsed.GetValue(_days), 2)));
        Console.WriteLine($"The fleet is at {client.BaseAddress}");
        using var minutes = new PeriodicTimer(TimeSpan.FromMinutes(1));
        while (!parsed.GetValue(_once) && await minutes.WaitForNextTickAsync(cancellation))
        {
            await fleet.PostNowAsync();
        }
    }
}
