using System.IO.Enumeration;
using Argus.Head.Configuration;

namespace Argus.Head.History.Conditions;

/// <summary>Chooses series by name. Only * and ? are special, so brackets, dots and backslashes stand for themselves.</summary>
internal sealed class SeriesPattern(IReadOnlyList<string> wanted, IReadOnlyList<string> excepted)
{
    public static SeriesPattern Read(ConfigElement parameters)
    {
        var wanted = parameters.Children("series");
        if (wanted.Count == 0)
        {
            parameters.Error("<parameters> needs <series>, such as <series>disk.used-percent[*]</series>");
        }

        return new([.. wanted.Select(Glob)], [.. parameters.Children("except").Select(Glob)]);
    }

    public static SeriesPattern Of(IEnumerable<string> globs) => new([.. globs.Select(AsPlain)], []);

    public bool Matches(string name)
    {
        return wanted.Any(Fits) && !excepted.Any(Fits);

        bool Fits(string glob) => FileSystemName.MatchesSimpleExpression(glob, AsPlain(name), ignoreCase: false);
    }

    // The matcher takes a backslash for an escape, but not after a leading *. No name can hold a NUL.
    private static string AsPlain(string text) => text.Replace('\\', '\0');

    private static string Glob(ConfigElement element)
    {
        if (element.Text.Length == 0)
        {
            element.Error($"<{element.Name}> is empty");
        }
        else if (element.Text.StartsWith('^') || element.Text.Contains(@"\[", StringComparison.Ordinal) || element.Text.Contains(@"\.", StringComparison.Ordinal))
        {
            element.Warn($"<{element.Name}> is no regular expression: only * and ? are special, as in disk.used-percent[*]");
        }

        return AsPlain(element.Text);
    }
}
