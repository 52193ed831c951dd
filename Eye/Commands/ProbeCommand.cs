using System.CommandLine;
using Argus.Eye.Catalog;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;

namespace Argus.Eye.Commands;

/// <summary><c>argus-eye probe NAME [ARG...]</c>: one probe's XML.</summary>
internal sealed class ProbeCommand(ProbeContext machine, RootOption root, Stream output, Diagnostics diagnostics)
{
    private readonly Argument<string> _name = new("NAME") { Description = "A built-in probe, or the path of a program." };
    private readonly Argument<string[]> _arguments = new("ARG") { Description = "The probe's own arguments." };

    public Command Define()
    {
        var command = new Command("probe", "Run one probe and print its XML.") { _name, _arguments };
        command.SetAction(RunAsync);
        return command;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        var words = RootOption.TakeFrom([parsed.GetRequiredValue(_name), .. parsed.GetValue(_arguments) ?? []], out var folder);
        var context = root.Apply(machine, parsed, folder);
        if (words.Length == 0)
        {
            throw CommandException.Misuse("name the probe to run");
        }

        // So that running it again shows what has happened since.
        var state = StateFolder.Of($"probe {context.System.Suffix}", keepsResults: false);
        var path = state.PathOf(words[0], string.Join('\0', [Environment.CurrentDirectory, .. words]));
        var probe = Create(words, context with { StatePath = path });
        await using var collector = new ReportCollector([new(probe)], new ReportSettings(), context);
        var element = (await collector.CollectAsync(stopping))[0].Probes[0];
        output.Write(OutgoingReport.ToUtf8(element));
        collector.Commit();
        state.Prune(context.Time.GetUtcNow(), []);
        if (element.Attribute(ReportNames.Error) is not { } error)
        {
            return ExitCodes.Success;
        }

        diagnostics.Write($"{probe.Name}: {error.Value}");
        return ExitCodes.Failure;
    }

    private static IProbe Create(string[] words, ProbeContext context)
    {
        try
        {
            return new ProbeCatalog(context).Create(words, Environment.CurrentDirectory);
        }
        catch (ProbeException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }
}
