using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Windows.EventLog;

/// <summary>Which records become events, and how severe they are.</summary>
/// <param name="Level">The mildest that is reported.</param>
/// <param name="Severity">Null to go by the record.</param>
internal sealed record EventLogOptions(string[] Logs, int Level, string? Severity, string[] Ignored)
{
    public const string Help = """
        Usage: eventlog [LOG...] [--level LEVEL] [--severity SEVERITY] [--ignore SOURCE[/ID]]...

        On Windows, reports new errors in the event logs as events.

          LOG                   Such as Microsoft-Windows-Backup. Default: System and Application.
          --level LEVEL         The mildest to report: critical, error or warning. Default: error.
          --severity SEVERITY   Of every event: info, warning or critical. By default, critical records are critical, and
                                errors warn. Errors of Application, DistributedCOM and Schannel are info, and do not alert.
          --ignore SOURCE[/ID]  Leaves out a source, or one of its event ids. Takes * and ?. Repeatable.

        Example: eventlog System Application --ignore 'Service Control Manager/7023'
        """;

    private const int MaxLogs = 20;

    public static EventLogOptions Parse(string[] words, string folder)
    {
        var arguments = new ProbeArguments("eventlog", words, ["--level", "--severity", "--ignore"], [], folder);
        string[] logs = [.. arguments.Operands.Distinct(StringComparer.OrdinalIgnoreCase)];
        if (logs.Length > MaxLogs || logs.Any(log => log.Length is 0 or > 255 || log.Any(char.IsControl)))
        {
            throw new ProbeException($"eventlog takes up to {MaxLogs} logs, each with a name of 1 to 255 characters");
        }

        // Every Eye sends the errors of the usual two. Other logs can tell more than its owner wants the Head to know.
        if (logs.Any(log => !IsNamed(log, "System") && !IsNamed(log, "Application")))
        {
            Allowance.RequirePath(Allowance.Journal);
        }

        var level = Array.IndexOf(["critical", "error", "warning"], arguments.One("--level") ?? "error") + 1;
        var severity = arguments.One("--severity");
        return level == 0 ? throw new ProbeException("--level takes critical, error or warning")
            : severity is not (null or EventElement.Info or EventElement.Warning or EventElement.Critical)
                ? throw new ProbeException("--severity takes info, warning or critical")
                : new(logs.Length == 0 ? ["System", "Application"] : logs, level, severity, arguments.All("--ignore"));
    }

    public bool Ignores(LogRecord record) => Ignored.Any(pattern =>
        Glob.Matches(pattern.Replace("Microsoft-Windows-", ""), record.ShortSource, GlobOptions.IgnoreCase)
        || Glob.Matches(pattern.Replace("Microsoft-Windows-", ""), record.Key, GlobOptions.IgnoreCase));

    // A healthy machine logs errors of programs, DCOM and TLS clients daily, and would never be without an alert.
    public string SeverityOf(string log, LogRecord record) => Severity ?? record switch
    {
        { Level: 1 } => EventElement.Critical,
        { Level: 2, ShortSource: not ("DistributedCOM" or "DCOM" or "Schannel") } when !IsNamed(log, "Application") =>
            EventElement.Warning,
        _ => EventElement.Info,
    };

    private static bool IsNamed(string log, string name) => log.Equals(name, StringComparison.OrdinalIgnoreCase);
}
