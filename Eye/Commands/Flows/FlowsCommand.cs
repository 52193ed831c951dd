using System.CommandLine;

namespace Argus.Eye.Commands.Flows;

/// <summary><c>argus-eye flows</c>, and what its commands have in common.</summary>
internal static class FlowsCommand
{
    // Ctrl-C also ends the program at the other end of a pipe, after which there are flows to give out.
    private static readonly TimeSpan TimeToFinish = TimeSpan.FromSeconds(1);

    public static Command Define(TimeProvider time, Stream output, Diagnostics diagnostics) => new("flows", "Work with flows.")
    {
        new DecodeCommand(time, output, diagnostics).Define(),
        new MeterCommand(time, output, diagnostics).Define(),
        new AggregateCommand(Console.OpenStandardInput, output, diagnostics).Define(),
    };

    /// <summary>Reading a pipe blocks, so a signal must not have to wait for it.</summary>
    public static void SetBlockingAction(this Command command, Action<ParseResult> run) =>
        command.SetAction(async (parsed, stopping) =>
        {
            var running = Task.Run(() => run(parsed), stopping);
            await Task.WhenAny(running, Task.Delay(Timeout.Infinite, stopping));
            await Task.WhenAny(running, Task.Delay(TimeToFinish, CancellationToken.None));
            await running.WaitAsync(stopping);
            return ExitCodes.Success;
        });
}
