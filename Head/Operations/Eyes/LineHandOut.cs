using System.Collections.Concurrent;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Eyes;

/// <summary>Answers the Eyes that ask for lines, and remembers what each was given.</summary>
internal sealed class LineHandOut(RunningConfig config, HostRegistry hosts, AssignedTags assigned)
{
    private readonly ConcurrentDictionary<string, string[]> _given = new(StringComparer.OrdinalIgnoreCase);
    private int _names;

    /// <summary>Null if no Eye of this name has asked since the Head started.</summary>
    public string[]? GivenTo(string name) => _given.GetValueOrDefault(name);

    /// <param name="tags">Those that the Eye states. Its reports' are not used, or one line's tag could bring in more.</param>
    /// <returns>The text of a probes file.</returns>
    /// <exception cref="RequestException">The name is too long, or the lines are more than an Eye takes.</exception>
    public string Answer(string name, IEnumerable<string> tags)
    {
        var limits = config.Get<LimitSettings>();
        if (name.IsLongerThan(limits[Limit.HostNameLength]))
        {
            throw RequestException.Invalid(HandOutFormat.Host, name, $"at most {limits[Limit.HostNameLength]} characters long");
        }

        var host = new HostIdentity(name, hosts.Find(name)?.FormerNames ?? [], []);
        var lines = config.Get<EyesSettings>().LinesFor(host with { Tags = (string[])[.. tags, .. assigned(host)] });
        if (EyesSettings.Excess(lines) is { } excess)
        {
            throw RequestException.Conflict($"The configuration gives {name.OneLine()} {excess}.");
        }

        Remember(name, lines, limits[Limit.Hosts]);
        return lines is [] ? "" : string.Join('\n', lines) + '\n';
    }

    private void Remember(string name, string[] lines, long maxNames)
    {
        var known = GivenTo(name);

        // Eyes that are still there ask again with their next report.
        if (known is null && Interlocked.Increment(ref _names) > maxNames)
        {
            _given.Clear();
            Volatile.Write(ref _names, 1);
        }

        if (known is null || !known.AsSpan().SequenceEqual(lines))
        {
            _given[name] = lines;
        }
    }
}
