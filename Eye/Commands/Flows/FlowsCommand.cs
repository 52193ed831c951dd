using System.CommandLine;

namespace Argus.Eye.Commands.Flows;

/// <summary><c>argus-eye flows</c>, and what its commands have in common.</summary>
internal static class FlowsCommand
{
    // After a signal there are still flows to give out.
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(10);

    public static Command Define(string[] arguments, TimeProvider time, Stream output, Diagnostics diagnostics)
    {
        var flows = new Command("flows", "Work with flows: decode, meter or aggregate.");

        // An Eye that only reports would carry their many options for months.
        if (arguments.Contains(flows.Name))
        {
            flows.Add(new DecodeCommand(time, output, diagnostics).Define());
            flows.Add(new MeterCommand(time, output, diagnostics).Define());
            flows.Add(new AggregateCommand(output, diagnostics).Define());
        }

        return flows;
    }

    /// <summary>Writing to a pipe blocks, so a signal must not have to wait long for it.</summary>
    public static void SetBlockingAction(this Command command, Action<ParseResult, CancellationToken> run) =>
        command.SetAction(async (parsed, stopping) =>
        {
            var running = Task.Run(() => run(parsed, stopping), stopping);
            await Task.WhenAny(running, Task.Delay(Timeout.Infinite, stopping));
            await Task.WhenAny(running, Task.Delay(TimeToFinish, CancellationToken.None));
            await running.WaitAsync(stopping);
            return ExitCodes.Success;
        });
}
