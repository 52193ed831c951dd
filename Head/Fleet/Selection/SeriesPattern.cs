using System.Text.RegularExpressions;

namespace Argus.Head.Fleet.Selection;

/// <summary>Chooses series by name. Only * and ? are special, so brackets, dots and backslashes stand for themselves.</summary>
internal sealed partial class SeriesPattern(IReadOnlyList<string> wanted, IReadOnlyList<string> excepted)
{
    public static SeriesPattern Read(ConfigElement parameters)
    {
        var wanted = parameters.Children("series");
        if (wanted.Count == 0)
        {
            parameters.Error("<parameters> needs <series>, such as <series>disk.used-percent[*]</series>");
        }

        var excepted = parameters.Children("except");
        foreach (var series in wanted.Where(series => excepted.Any(each => each.Text == series.Text || each.Text == "*")))
        {
            series.Warn("<series> chooses nothing, since an <except> leaves all of it out; remove one of them");
        }

        return new([.. wanted.Select(ReadGlob)], [.. excepted.Select(ReadGlob)]);
    }

    public static SeriesPattern Of(IEnumerable<string> globs) => new([.. globs], []);

    public bool Matches(string name)
    {
        return wanted.Any(Fits) && !excepted.Any(Fits);

        bool Fits(string glob) => Glob.Matches(glob, name, GlobOptions.LiteralBackslash);
    }

    private static string ReadGlob(ConfigElement element)
    {
        if (element.Text.Length == 0)
        {
            element.Error($"<{element.Name}> is empty");
        }
        else if (element.Text.StartsWith('^') || element.Text.Contains(@"\[", StringComparison.Ordinal)
            || element.Text.Contains(@"\.", StringComparison.Ordinal))
        {
            element.Warn($"<{element.Name}> is no regular expression: only * and ? are special, as in disk.used-percent[*]");
        }
        else if (SecondName().IsMatch(element.Text))
        {
            element.Warn($"<{element.Name}> is one pattern, and not read as a list; write a <{element.Name}> for each");
        }

        return element.Text;
    }

    // Outside brackets, a separator and then what looks like a probe's name and its dot.
    [GeneratedRegex(@"\A(?>[^\[]|\[[^\]]*\])*?[\s,;|][\w*-]+\.[\p{L}*]")]
    private static partial Regex SecondName();
}
