using System.Text.RegularExpressions;

namespace Argus.Head.Alerting.Triggers;

/// <summary>Picks items within a host: <c>/backup</c> picks the key <c>disk/filesystem[mount=/backup]</c>.</summary>
internal sealed partial record ItemPattern(string Glob)
{
    /// <summary>Whether it reads like several items, though it is always one.</summary>
    public bool LooksLikeList => ListSeparator().IsMatch(Glob);

    /// <summary>False for a path, and for a whole key of another kind. A bare name may be that of any Eye.</summary>
    public bool CanNameSource => Glob.Split('[') is [var start, .. var rest] && !start.AsSpan().ContainsAny('/', '\\')
        && (rest.Length == 0 || start.Contains('*') || new ItemPattern(start).Matches("source")
            || new ItemPattern(start).Matches("poller"));

    public bool Covers(string key) => Matches(key) || Names().Matches(key).Any(name => Matches(name.Groups["value"].Value));

    // A backslash is part of a Windows path here.
    private bool Matches(string text) => Eye.Shared.Glob.Matches(Glob, text, Eye.Shared.GlobOptions.LiteralBackslash);

    [GeneratedRegex(@"\[(?:[\w.-]+=)?(?<value>[^\]]*)\]")]
    private static partial Regex Names();

    [GeneratedRegex(@"\A[^\[]*(?:[,;|]|\s/)")]
    private static partial Regex ListSeparator();
}
