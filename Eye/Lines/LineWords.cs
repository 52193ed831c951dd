using Argus.Eye.Probes;

namespace Argus.Eye.Lines;

/// <summary>A line, divided into its own options and the probe's words that follow them.</summary>
internal sealed record LineWords(string[] Probe)
{
    public const int MaxSeconds = 30 * 24 * 3600;

    private const string Every = "--every";
    private const string Tag = "--tag";
    private const string Timeout = "--probe-timeout";

    public string? Host { get; private init; }

    public int? EverySeconds { get; private init; }

    public int? TimeoutSeconds { get; private init; }

    public string[] Tags { get; private init; } = [];

    /// <summary>Null for a line with no words.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static LineWords? Parse(string text) =>
        ShellWords.Split(text, backslashEscapes: !OperatingSystem.IsWindows()) is { Length: > 0 } words ? Parse(words) : null;

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static LineWords Parse(string[] words)
    {
        var (line, next, last) = (new LineWords([]), 0, "");
        while (next < words.Length && words[next] is ['@', ..] or ['-', '-', ..])
        {
            var word = words[next++];
            var parts = word.Split('=', 2);
            last = word is ['@', ..] ? word : parts[0];
            line = last switch
            {
                ['@', .. var host] => line with { Host = Once(line.Host, "@HOST", HostName(host)) },
                Every => line with { EverySeconds = Once(line.EverySeconds, Every, Seconds(Every, Value())) },
                Timeout => line with { TimeoutSeconds = Once(line.TimeoutSeconds, Timeout, Seconds(Timeout, Value())) },
                Tag => line with { Tags = [.. line.Tags, OneWord(Value())] },
                _ => throw new FormatException(
                    $"a line has no option {SafeText.Excerpt(last, 30)}; before the probe it takes {Every}, {Tag} and {Timeout}"),
            };

            string Value() => parts.Length == 2 ? parts[1]
                : next < words.Length ? words[next++]
                : throw new FormatException($"{parts[0]} needs a value");
        }

        return next < words.Length ? line with { Probe = words[next..] } : throw new FormatException($"no probe follows {last}");
    }

    /// <exception cref="FormatException">It is no such time.</exception>
    public static int Seconds(string option, string text) => WholeNumber.Parse(text, 1, MaxSeconds)
        ?? (Durations.TryParse(text, out var time) && time.TotalSeconds is >= 1 and <= MaxSeconds && time.Milliseconds == 0
            ? (int)time.TotalSeconds
            : throw new FormatException(
                $"{option} takes whole seconds from 1 to {MaxSeconds}, or a time such as 5m or 6h, but got '{text}'"));

    /// <exception cref="FormatException">It is no tag.</exception>
    public static string OneWord(string tag) => tag.Length == 0 || tag.Any(char.IsWhiteSpace)
        ? throw new FormatException($"a tag is one word, but got '{tag}'; repeat --tag for more")
        : tag;

    /// <summary>One line with the arguments and tags of both, at the faster pace.</summary>
    public LineWords Join(LineWords other) => this with
    {
        Probe = Probe.SequenceEqual(other.Probe) ? Probe : [.. Probe, .. other.Probe[1..]],
        EverySeconds = EverySeconds is { } mine && other.EverySeconds is { } theirs ? Math.Min(mine, theirs) : null,
        TimeoutSeconds = other.TimeoutSeconds > TimeoutSeconds ? other.TimeoutSeconds : TimeoutSeconds ?? other.TimeoutSeconds,
        Tags = [.. Tags.Union(other.Tags)],
    };

    public ProbeLine With(IProbe probe) =>
        new(probe, Host) { EverySeconds = EverySeconds, TimeoutSeconds = TimeoutSeconds, Tags = Tags };

    private static T Once<T>(T earlier, string option, T value) =>
        earlier is null ? value : throw new FormatException($"{option} is given twice");

    private static string HostName(string host) => string.IsNullOrWhiteSpace(host) || host.Length > ReportFormat.MaxHostNameLength
        ? throw new FormatException($"@ must be followed by a host name of 1 to {ReportFormat.MaxHostNameLength} characters")
        : host;
}
