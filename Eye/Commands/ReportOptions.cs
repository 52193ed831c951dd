using System.CommandLine;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;

namespace Argus.Eye.Commands;

/// <summary>The options that say what to report, and how often.</summary>
internal sealed class ReportOptions
{
    private const int ShortestDefaultTimeoutSeconds = 5;

    private readonly Option<int?> _heartbeat = Seconds(
        "--heartbeat", "Silence longer than this is a gap. Default: twice --every, or 120.", "-h");

    private readonly Option<string> _name = new("--name")
    {
        HelpName = "HOST",
        Description = "The name to report under. Default: this machine's.",
    };

    private readonly Option<string[]> _tags =
        new("--tag") { HelpName = "TAG", Description = "A word that groups hosts. Repeatable." };

    private readonly Option<int?> _probeTimeout = Seconds("--probe-timeout", "How long a probe may take. Default: 10.");

    public Option<string> ProbesFile { get; } = new("--config", "-c")
    {
        HelpName = "PROBES_FILE",
        Description = "The probes to run, one on each line, or a folder of *.probes files. Default: the default probes.",
    };

    public Option<int?> Every { get; } = Seconds("--every", "Keep running, and report at this interval.");

    public IEnumerable<Option> All => [ProbesFile, _heartbeat, Every, _name, _tags, _probeTimeout];

    public ReportSettings Read(ParseResult parsed, SystemRoot system)
    {
        var defaults = new ReportSettings();
        var every = parsed.GetValue(Every);
        var longest = (int)defaults.ProbeTimeout.TotalSeconds;
        var timeout = parsed.GetValue(_probeTimeout) ?? Math.Clamp(every ?? longest, ShortestDefaultTimeoutSeconds, longest);
        var heartbeat = parsed.GetValue(_heartbeat) ?? 2 * every ?? defaults.HeartbeatSeconds;
        return new()
        {
            Host = Host(parsed.GetValue(_name) ?? system.HostName ?? defaults.Host),
            Source = every is null ? null : SourceOf(parsed.GetValue(ProbesFile)) + system.Suffix,
            EverySeconds = every ?? Math.Max(1, heartbeat / 2),
            HeartbeatSeconds = heartbeat,
            Tags = [.. (parsed.GetValue(_tags) ?? []).Select(Tag)],
            ProbeTimeout = TimeSpan.FromSeconds(timeout),
        };
    }

    // The path is the same after a restart and after an edit, and differs between two Eyes that run side by side.
    private static string SourceOf(string? probesFile) =>
        string.IsNullOrEmpty(probesFile) ? "default" : $"{StableHash.Of(Path.GetFullPath(probesFile)):x8}";

    private static string Host(string name) => string.IsNullOrWhiteSpace(name) || name.Length > ReportFormat.MaxHostNameLength
        ? throw CommandException.Misuse($"--name takes 1 to {ReportFormat.MaxHostNameLength} characters")
        : name;

    private static string Tag(string tag)
    {
        try
        {
            return LineWords.OneWord(tag);
        }
        catch (FormatException e)
        {
            throw CommandException.Misuse(e.Message);
        }
    }

    private static Option<int?> Seconds(string name, string description, params string[] aliases) => new(name, aliases)
    {
        HelpName = "SECONDS",
        Description = description,
        CustomParser = argument =>
        {
            try
            {
                return LineWords.Seconds(name, argument.Tokens[0].Value.Trim().TrimStart('+'));
            }
            catch (FormatException e)
            {
                argument.AddError(e.Message);
                return null;
            }
        },
    };
}
