using System.CommandLine;
using Argus.Head.Configuration;
using Argus.Head.Limits;
using Argus.Head.Rendering;
using Argus.Head.Reports;
using Argus.Head.Text;
using Argus.Head.Triggers;

namespace Argus.Head.Commands;

internal sealed class CheckCommand : Command
{
    private const string Summary = """
        Finds the errors in a configuration, and says what reports or the stored past would fire. Nothing is stored or sent.

        Examples:
          argus-head check --config argus-config.xml
          argus-eye --print > report.xml && argus-head check report.xml
          argus-head check --config new.xml --data /var/lib/argus --replay disk-filling --from -30d
        """;

    private readonly LocationOptions _location;
    private readonly ReplayOptions _replay;
    private readonly Argument<string[]> _reports = new("REPORT.xml") { Description = "Reports to try the triggers on", Arity = ArgumentArity.ZeroOrMore };

    public CheckCommand()
        : base("check", Summary)
    {
        _location = new(this);
        _replay = new(this);
        Arguments.Add(_reports);
        _reports.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith('-') && !File.Exists(token.Value)))
            {
                result.AddError($"check has no option {token.Value}");
            }
        });
        SetAction(Run);
    }

    private static bool CheckReport(string file, HeadConfig config, InvocationConfiguration console)
    {
        Report report;
        try
        {
            report = ReportParser.Parse(File.ReadAllBytes(file), TimeProvider.System.GetUtcNow(), config.Get<LimitSettings>());
        }
        catch (Exception error) when (error is InvalidReportException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            console.Error.WriteLine($"{file}: error: {error.Message}");
            return false;
        }

        var findings = report.IsReplay ? Findings.None : config.Evaluate(report);
        foreach (var problem in report.Warnings.Select(warning => $"warning: {warning}").Concat(findings.Failures.Select(failure => $"error: {failure}")))
        {
            console.Error.WriteLine($"{file}: {problem}");
        }

        var nothing = report.IsReplay ? "a replayed report reaches no trigger" : "nothing would fire";
        foreach (var line in findings.Matches.Select(MatchText.WouldFire).DefaultIfEmpty(nothing))
        {
            console.Output.WriteLine($"{file}: {report.Host.OneLine()}: {line}");
        }

        return findings.Failures.Count == 0;
    }

    private int Run(ParseResult parsed)
    {
        var console = parsed.InvocationConfiguration;
        var config = _location.LoadConfig(parsed);
        if (Stylesheet.In(config.Folder).Problem is { } problem)
        {
            console.Error.WriteLine(problem);
            return 1;
        }

        var triggers = config.Get<TriggerSettings>().Triggers.Count.Counted("trigger");
        console.Output.WriteLine($"{config.File}: {(config.MaskedXml is null ? "not there, so the defaults apply" : "valid")}, with {triggers}");
        var usable = Array.ConvertAll(parsed.GetValue(_reports) ?? [], file => CheckReport(file, config, console));
        _replay.RunIfAsked(parsed, config, _location.Data(parsed, config));
        return usable.Contains(false) ? 1 : 0;
    }
}
