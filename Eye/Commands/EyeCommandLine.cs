using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Argus.Eye.Commands.Flows;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands;

internal sealed class EyeCommandLine(ProbeContext machine, Stream output, Diagnostics diagnostics)
{
    public async Task<int> RunAsync(string[] arguments, CancellationToken stopping)
    {
        // A word that starts with @ is an argument like any other.
        var parsed = Define(arguments).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw CommandException.Misuse(string.Join('\n', parsed.Errors.Select(error => error.Message)));
            }

            InvocationConfiguration plain = new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null };
            return await parsed.InvokeAsync(plain, stopping);
        }
        catch (CommandException e)
        {
            diagnostics.Write(e.ExitCode == ExitCodes.Misuse ? $"{e.Message}\nsee argus-eye --help" : e.Message);
            return e.ExitCode;
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            diagnostics.Write("stopped before the work was done");
            return ExitCodes.Failure;
        }
    }

    private RootCommand Define(string[] arguments)
    {
        var root = new RootCommand("Runs probes on this machine and sends their report to an Argus Head.");

        // -h is the heartbeat.
        root.Options.Remove(root.Options.OfType<HelpOption>().Single());
        root.Options.Add(new HelpOption("--help", "-?") { Action = new HelpWithExamples() });

        var systemRoot = new RootOption();
        var report = new ReportCommand(machine, systemRoot, output, diagnostics);
        foreach (var (index, option) in report.Options.Index())
        {
            root.Options.Insert(index, option);
        }

        root.SetAction(report.RunAsync);
        root.Subcommands.Add(new ProbeCommand(machine, systemRoot, output, diagnostics).Define());
        root.Subcommands.Add(RunCommand.Define(arguments, machine, systemRoot, diagnostics));
        root.Subcommands.Add(FlowsCommand.Define(arguments, machine.Time, output, diagnostics));
        if (OperatingSystem.IsWindows())
        {
            root.Subcommands.Add(new Windows.ServiceCommand(machine, output, diagnostics).Define());
        }

        return root;
    }
}
