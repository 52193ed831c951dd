using System.CommandLine;
using Argus.Eye.Flows.Aggregating;
using Argus.Eye.Flows.Exporting;
using Argus.Eye.Flows.Fields;
using Argus.Eye.Probes;

namespace Argus.Eye.Commands.Flows;

/// <summary><c>argus-eye flows aggregate --rules FILE</c>: tries aggregation rules on JSON Lines.</summary>
internal sealed class AggregateCommand(Stream output, Diagnostics diagnostics)
{
    private const int MaxLineLength = 1 << 20;
    private const int MaxComplaints = 10;

    private readonly Option<string> _rules = new("--rules") { HelpName = "FILE", Description = "The rules.", Required = true };

    public Command Define()
    {
        var command = new Command("aggregate", "Merge the flows on standard input by rules, and print the result.") { _rules };
        command.SetBlockingAction((parsed, stopping) => Run(parsed.GetRequiredValue(_rules), stopping));
        return command;
    }

    private static List<AggregationRule> ReadRules(string path)
    {
        try
        {
            return new AggregationRuleReader(elements: null).Read(path);
        }
        catch (ProbeException e)
        {
            throw new CommandException(e.Message);
        }
    }

    // A line that is too long is cut, and so is no JSON.
    private static IEnumerable<string> Lines(StreamReader input)
    {
        var line = new StringBuilder();
        for (int next; (next = input.Read()) >= 0 || line.Length > 0;)
        {
            if (next is '\n' or '\r' or -1)
            {
                _ = next == '\r' && input.Peek() == '\n' ? input.Read() : 0;
                yield return line.ToString().Trim().TrimStart('\uFEFF');
                line.Clear();
            }
            else if (line.Length < MaxLineLength)
            {
                line.Append((char)next);
            }
        }
    }

    private void Run(string path, CancellationToken stopping)
    {
        var rules = ReadRules(path);
        using var input = new StreamReader(new StoppableStream(Console.OpenStandardInput(), stopping), bufferSize: 64 << 10);
        using var writer = CommandOutputs.Printer(output);
        var aggregator = new FlowAggregator(rules, writer);
        int badLines;
        try
        {
            badLines = Merge(input, aggregator, writer);
        }
        finally
        {
            aggregator.Flush();
        }

        foreach (var (rule, _) in rules.Zip(aggregator.Matched).Where(each => each.Second == 0))
        {
            diagnostics.Write($"the rule '{rule.Name}' took no flow");
        }

        if (badLines > 0)
        {
            throw new CommandException($"lines that were left out: {badLines}");
        }
    }

    /// <summary>Gives the number of lines that were no flows.</summary>
    private int Merge(StreamReader input, FlowAggregator aggregator, FlowJsonWriter writer)
    {
        var badLines = 0;
        foreach (var (index, line) in Lines(input).Index().Where(each => each.Item.Length > 0))
        {
            try
            {
                if (!aggregator.TryMerge(FlowJsonReader.Read(line)))
                {
                    writer.AddLine(line);
                }
            }
            catch (FormatException e)
            {
                diagnostics.Write(++badLines <= MaxComplaints ? $"line {index + 1} is no flow: {e.Message}" : "");
            }
        }

        return badLines;
    }
}
