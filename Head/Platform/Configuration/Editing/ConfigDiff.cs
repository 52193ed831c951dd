using System.Text.RegularExpressions;
using DiffPlex.DiffBuilder;
using DiffPlex.DiffBuilder.Model;

namespace Argus.Head.Platform.Configuration.Editing;

internal enum LineChange
{
    Kept,
    Added,
    Removed,

    /// <summary>Stands for unchanged lines that are not shown.</summary>
    Skipped,
}

internal sealed record DiffLine(LineChange Change, string Text);

/// <summary>The lines in which two configurations differ, with a few around them. Passwords and tokens are masked.</summary>
internal static partial class ConfigDiff
{
    private const int Context = 2;

    public static List<DiffLine> Of(string before, string after)
    {
        var lines = InlineDiffBuilder.Diff(before.TrimEnd(), after.TrimEnd(), ignoreWhiteSpace: false).Lines;
        var shown = lines.Index().Where(line => line.Item.Type != ChangeType.Unchanged)
            .SelectMany(line => Enumerable.Range(line.Index - Context, 2 * Context + 1))
            .Where(index => index >= 0 && index < lines.Count).Distinct().ToList();
        List<DiffLine> diff = [];
        foreach (var (place, index) in shown.Index())
        {
            if (place > 0 && shown[place - 1] < index - 1)
            {
                diff.Add(new(LineChange.Skipped, "…"));
            }

            var change = lines[index].Type switch
            {
                ChangeType.Inserted => LineChange.Added,
                ChangeType.Deleted => LineChange.Removed,
                _ => LineChange.Kept,
            };
            diff.Add(new(change, Secret().Replace(lines[index].Text, SecretMask.Mask)));
        }

        return diff;
    }

    [GeneratedRegex(@"(?<=<(\w+:)?(password|token)>)[^<]+")]
    private static partial Regex Secret();
}
