using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Logs;

/// <summary>What a <c>log</c> line asks for.</summary>
internal sealed partial class LogOptions
{
    public const string Help = """
        log PATH_OR_GLOB... --match REGEX [options]
        log --journal [--unit UNIT] [--priority LEVEL] --match REGEX [options]

        Counts the new lines that match, and gives an event for each. The first run starts at the end.

          --match REGEX      What to look for. Repeatable. Begin with (?i) to ignore case. Optional with --priority.
          --ignore REGEX     Leaves out lines that also match this. Repeatable.
          --severity WORD    Of the events: info, warning or critical. Default: warning.
          --name TEXT        Names the series and the alerts. Default: the paths and the patterns.
          --max-events N     The most events of one run. Further matches are only counted. Default: 100.
          --journal          Reads systemd's journal.
          --unit UNIT        Only this unit's entries. Repeatable.
          --priority LEVEL   Only entries at least this urgent: emerg, alert, crit, err, warning, notice, info, debug, or 0 to 7.
        """;

    private const int MaxNameLength = 150;

    public LogOptions(string[] arguments, string folder)
    {
        var words = new ProbeArguments(
            "log", arguments, ["--match", "--ignore", "--severity", "--name", "--max-events", "--unit", "--priority"],
            ["--journal"], folder);
        var (units, priority, patterns) = (words.All("--unit"), words.One("--priority"), words.All("--match"));
        var readsJournal = words.Has("--journal");
        Require(words.Operands.Count > 0 || readsJournal, "log needs a file or --journal; see argus-eye probe log --help");
        Require(readsJournal || (units.Length == 0 && priority is null), "--unit and --priority need --journal");
        Require(patterns.Length > 0 || (priority is not null && words.Operands.Count == 0), "log needs --match REGEX");
        Require(priority is null || Priority().IsMatch(priority),
            "--priority takes emerg, alert, crit, err, warning, notice, info, debug, or 0 to 7");
        Require(!words.Operands.Contains(""), "a path is empty");
        foreach (var option in (string[])["--match", "--ignore", "--unit", "--name"])
        {
            Require(!words.All(option).Contains(""), $"{option} is empty");
        }

        Severity = words.One("--severity") ?? EventElement.Warning;
        Require(Severity is EventElement.Info or EventElement.Warning or EventElement.Critical,
            "--severity takes info, warning or critical");
        (Match, Ignore) = (new(patterns), new(words.All("--ignore")));
        MaxEvents = words.Count("--max-events", 1, 5000) ?? 100;
        Patterns = [.. words.Operands.Select(path => Path.GetFullPath(path, folder)).Distinct()];
        Array.ForEach(Patterns, pattern => Allowance.RequirePath(LogFinder.FixedPartOf(pattern)));
        if (readsJournal)
        {
            Allowance.RequirePath(Allowance.Journal);
            JournalFilter = [.. units.Select(unit => $"--unit={unit}"), .. priority is null ? [] : new[] { $"-p{priority}" }];
        }

        string?[] sources = [.. words.Operands, readsJournal ? "journal" : null, .. units, priority];
        var name = words.One("--name")
            ?? string.Join(' ', sources.OfType<string>()) + (patterns.Length > 0 ? $" ~ {string.Join('|', patterns)}" : "");
        Name = name.Length > MaxNameLength
            ? $"{SafeText.Excerpt(name, MaxNameLength - 9)} {StableHash.Of(name):x8}"
            : name.OneLine();
    }

    public string Name { get; }

    /// <summary>Full paths, which may have wildcards.</summary>
    public string[] Patterns { get; }

    /// <summary>The arguments for journalctl; null if the journal is not read.</summary>
    public string[]? JournalFilter { get; }

    public NameFilter Match { get; }

    public NameFilter Ignore { get; }

    public string Severity { get; }

    public int MaxEvents { get; }

    /// <summary>Whether an event has to say which file it is from.</summary>
    public bool HasManySources => JournalFilter is not null || Patterns is not [var only] || LogFinder.FixedPartOf(only) != only;

    private static void Require(bool holds, string complaint)
    {
        if (!holds)
        {
            throw new ProbeException(complaint);
        }
    }

    [GeneratedRegex(@"\A((emerg|alert|crit|err|warning|notice|info|debug|[0-7])(\.\.(?=.)|\z)){1,2}\z")]
    private static partial Regex Priority();
}
