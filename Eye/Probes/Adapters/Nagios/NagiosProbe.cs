namespace Argus.Eye.Probes.Adapters.Nagios;

/// <summary><c>nagios COMMAND</c>: the exit status becomes a check, and the performance data series.</summary>
internal sealed class NagiosProbe : AdapterProbe
{
    private const int Critical = 2;
    private const int Unknown = 3;
    private const int MaxSummaryLength = 1000;
    private const int MaxDetailLength = 8000;

    private static readonly string[] Statuses = ["ok", "warning", "critical"];
    private static readonly string[] UsualFolders =
        ["/usr/lib/nagios/plugins", "/usr/lib64/nagios/plugins", "/usr/local/nagios/libexec", "/usr/local/libexec/nagios"];

    private readonly List<string> _command;
    private readonly string _folder;
    private readonly Dictionary<string, string> _variables;
    private readonly int _cap;

    private NagiosProbe(AdapterOptions options, string folder)
        : base(options, NagiosName.Of(options.Operands), NagiosName.Detailed(options.Operands))
    {
        (_command, _folder, _variables) = (options.Operands, folder, options.Variables());
        _variables.TryAdd("LC_NUMERIC", "C");
        _cap = options.MaxSeries();
    }

    /// <summary>Plug-ins give up after 10 s, as the Eye does, and must have the time to say CRITICAL.</summary>
    public override TimeSpan ExtraTime => TimeSpan.FromSeconds(2);

    public static NagiosProbe Create(string[] words, string folder) =>
        new AdapterOptions("nagios", words, ["--env", "--max-series"], endsWithCommand: true)
            is { Operands: [{ Length: > 0 }, ..] } options
            ? new(options, folder)
            : throw new ProbeException("nagios needs a command, such as: nagios check_users -w 5 -c 10");

    protected override async Task<List<XElement>> ReadAsync(ProbeNotes notes, CancellationToken cancellation)
    {
        var run = await PluginRun.OfAsync(Locate(_command[0]), _command[1..], _folder, _variables, cancellation);
        var output = NagiosOutput.Parse(run.Output);
        if (run.ExitCode is < 0 or >= Unknown)
        {
            var said = $"{output.Summary} {output.Detail} {run.Errors}".Trim();
            var status = run.ExitCode == Unknown ? $"{Unknown} (UNKNOWN)" : $"{run.ExitCode}";
            throw new ProbeException($"exited with status {status}{(said.Length > 0 ? $"; it said: {said}" : "")}");
        }

        var summary = Array.Find([output.Summary, run.Errors], text => text.Length > 0) ?? "The plug-in printed no text.";
        var check = new XElement(
            "check",
            new XAttribute("name", Instance),
            new XAttribute("state", run.ExitCode == Critical ? "down" : "up"),
            new XAttribute("status", Statuses[run.ExitCode]),
            new XElement(
                run.ExitCode == Critical ? "reason" : "summary", SafeText.ForXml(SafeText.Excerpt(summary, MaxSummaryLength))),
            output.Detail.Length > 0
                ? new XElement("detail", SafeText.ForXml(output.Detail[..Math.Min(output.Detail.Length, MaxDetailLength)]))
                : null);
        return [check, .. Metrics(output.Performance, run.ExitCode, notes)];
    }

    private string Locate(string program)
    {
        if (Path.GetFileName(program) != program)
        {
            return Path.GetFullPath(program, _folder);
        }

        string[] folders =
            [_folder, .. UsualFolders, .. (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)];
        return folders.Where(Path.IsPathRooted).Select(folder => Path.Join(folder, program)).FirstOrDefault(File.Exists)
            ?? throw new ProbeException($"cannot find {program} in {_folder}, {string.Join(", ", UsualFolders)} or on the PATH");
    }

    private IEnumerable<XElement> Metrics(string performance, int exitCode, ProbeNotes notes)
    {
        var values = PerformanceValue.ParseAll(performance, notes).Take(_cap + 1).ToList();
        if (values.Count > _cap)
        {
            values.RemoveAt(_cap);
            notes.AddFirst($"Only the first {_cap} values are kept; raise --max-series for more.");
        }

        HashSet<string> taken = [];
        var byUnit = values.ToLookup(value => value.Unit);
        foreach (var value in values)
        {
            var name = value.Label;
            for (var number = 2; !taken.Add(name); number++)
            {
                name = $"{value.Label} ({number})";
            }

            var status = value.Type == SeriesType.Gauge ? Threshold.StatusOf(value.Value, value.Warning, value.Critical) : null;

            // Plug-ins print ranges that they do not apply, so no value gets a worse status than the plug-in's exit code.
            status = Array.IndexOf(Statuses, status) > exitCode ? Statuses[exitCode] : status;
            yield return new Metric(name, DecimalNumber.Format(value.Value), value.Type, value.Unit).ToElement(
                Name,
                name,
                byUnit[value.Unit].Count() == 1 ? $"{Instance}: {name}" : Instance,
                Metric.Attribute("status", status),
                Metric.Attribute("warning", value.Warning?.ToString()),
                Metric.Attribute("critical", value.Critical?.ToString()),
                Metric.Attribute("lowest", DecimalNumber.Format(value.Min)),
                Metric.Attribute("highest", DecimalNumber.Format(value.Max)));
        }
    }
}
