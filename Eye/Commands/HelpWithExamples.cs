using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Argus.Eye.Catalog;

namespace Argus.Eye.Commands;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const string Examples = """
        Examples:
          argus-eye --print                                  See what this machine would report
          argus-eye -u http://head:8420 --every 60           Report every minute, as a service
          argus-eye -u http://head:8420 -c probes.txt -h 120 Report once, from cron
          argus-eye -u http://head:8420/test -c probes.txt   Try a report on the Head's test page
          argus-eye probe disk '^/$' '^/var'                 Run one built-in probe, or a program
          argus-eye probe snmp --help                        See how to poll a switch or router
          argus-eye flows meter dump.pcap                    See the flows in a capture, with applications and server names
          argus-eye probe http --help                        See how to check a service; likewise for other probes
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        if (parseResult.Tokens is [{ Value: "probe" }, var name, ..] && ProbeCatalog.Find(name.Value)?.Help is { } help)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(help());
            return ExitCodes.Success;
        }

        var exitCode = new HelpAction().Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(Examples);
        parseResult.InvocationConfiguration.Output.WriteLine($"\nBuilt-in probes: {string.Join(", ", ProbeCatalog.Names)}");
        return exitCode;
    }
}
