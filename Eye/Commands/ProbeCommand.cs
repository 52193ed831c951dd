using System.CommandLine;
using Argus.Eye.Probes;
using Argus.Eye.Reports;

namespace Argus.Eye.Commands;

/// <summary><c>argus-eye probe NAME [ARG...]</c>: one probe's XML.</summary>
internal sealed class ProbeCommand(ProbeContext machine, Stream output, Diagnostics diagnostics)
{
    private readonly Argument<string> _name = new("NAME") { Description = "A built-in probe, or the path of a program." };
    private readonly Argument<string[]> _arguments = new("ARG") { Description = "The probe's own arguments." };

    public Command Define() => new("probe", "Run one probe and print its XML.") { _name, _arguments };

    public async Task<int> RunAsync(ParseResult parsed, CancellationToken stopping)
    {
        var probe = Create([parsed.GetRequiredValue(_name), .. parsed.GetValue(_arguments) ?? []]);
        await using var collector = new ReportCollector([new(probe)], new ReportSettings(), machine);
        var element = (await collector.CollectAsync(stopping))[0].Probes[0];
        output.Write(Report.ToUtf8(element));
        if (element.Attribute(ReportNames.Error) is not { } error)
        {
            return ExitCodes.Success;
        }

        diagnostics.Write($"{probe.Name}: {error.Value}");
        return ExitCodes.Failure;
    }

    private IProbe Create(string[] words)
    {
        try
        {
            return new ProbeCatalog(machine).Create(words, Environment.CurrentDirectory);
        }
        catch (ProbeException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }
}
