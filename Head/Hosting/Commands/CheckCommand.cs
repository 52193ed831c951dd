using System.CommandLine;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Charts.Stylesheets;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Hosting.Commands;

internal sealed class CheckCommand : Command
{
    private const string Summary = """
        Finds the errors and slips in a configuration, and says what reports or the stored past would fire.
        Nothing is stored or sent.

        Examples:
          argus-head check --config argus-config.xml
          argus-eye --print > report.xml && argus-head check report.xml
          argus-head check --config new.xml --data /var/lib/argus --replay disk-filling --from -30d
        """;

    private readonly LocationOptions _location;
    private readonly ReplayOptions _replay;
    private readonly Argument<string[]> _reports =
        new("REPORT.xml") { Description = "Reports to try the triggers on", Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<bool> _strict = new("--strict") { Description = "Fail if the configuration has a warning, too" };

    public CheckCommand()
        : base("check", Summary)
    {
        _location = new(this) { ShowsCorrections = true };
        _replay = new(this);
        Options.Add(_strict);
        Arguments.Add(_reports);
        _reports.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith('-') && !File.Exists(token.Value)))
            {
                result.AddError($"check has no option {token.Value}");
            }
        });
        SetAction(RunAsync);
    }

    private static bool CheckReport(string file, HeadConfig config, InvocationConfiguration console)
    {
        Report report;
        try
        {
            report = ReportParser.Parse(File.ReadAllBytes(file), TimeProvider.System.GetUtcNow(), config.Get<LimitSettings>());
        }
        catch (Exception error)
            when (error is InvalidReportException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            console.Error.WriteLine($"{file}: error: {error.Message}");
            return false;
        }

        var findings = report.IsReplay ? Findings.None : config.Try(report);
        foreach (var problem in report.Warnings.Select(warning => $"warning: {warning}")
            .Concat(findings.Failures.Select(failure => $"error: {failure}")))
        {
            console.Error.WriteLine($"{file}: {problem}");
        }

        var nothing = report.IsReplay ? "a replayed report reaches no trigger" : "nothing would fire";
        foreach (var line in findings.Matches.Select(match => match.WouldFire()).DefaultIfEmpty(nothing))
        {
            console.Output.WriteLine($"{file}: {report.Host.OneLine()}: {line}");
        }

        return findings.Failures.Count == 0;
    }

    private static string Describe(HeadConfig config)
    {
        var triggers = config.Get<TriggerSettings>().Triggers.Count.Counted("trigger");
        return config switch
        {
            { MaskedXml: null } => $"not there, so the defaults apply, with {triggers}",
            { Warnings.Count: > 0 and var count } => $"valid, with {triggers} and {count.Counted("warning")}",
            _ => $"valid, with {triggers}",
        };
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var config = _location.LoadConfig(parsed);
        try
        {
            return await CheckAsync(parsed, config);
        }
        finally
        {
            await Task.WhenAny(config.ReleaseAsync(), Task.Delay(HeadConfig.ReleaseGrace, cancellation));
        }
    }

    private async Task<int> CheckAsync(ParseResult parsed, HeadConfig config)
    {
        var console = parsed.InvocationConfiguration;
        if (Stylesheet.In(config.Folder).Problem is { } problem)
        {
            console.Error.WriteLine(problem);
            return 1;
        }

        console.Output.WriteLine($"{config.File}: {Describe(config)}");
        var usable = Array.ConvertAll(parsed.GetValue(_reports) ?? [], file => CheckReport(file, config, console));
        await _replay.RunIfAskedAsync(parsed, config, _location.Data(parsed, config));
        return usable.Contains(false) || (parsed.GetValue(_strict) && config.Warnings.Count > 0) ? 1 : 0;
    }
}
