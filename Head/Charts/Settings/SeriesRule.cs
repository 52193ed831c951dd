using System.Text.RegularExpressions;

namespace Argus.Head.Charts.Settings;

/// <summary>A <c>datasource</c> element: what the configuration says of the series whose names match.</summary>
/// <param name="Group">Takes the place of the title that the report gave; an empty one sets each series apart.</param>
internal sealed record SeriesRule(Regex Pattern, string? Description, string? Group, bool IsHidden, GraphOptions? Options)
{
    public static SeriesRule? Read(ConfigElement element, TimeSpan matchTime)
    {
        var pattern = element.Required("rx")?.AsPattern(matchTime);
        var description = element.Child("description")?.Text.NullIfEmpty();
        var group = element.Child("group")?.Text;
        var isHidden = element.Child("hidden") is { } hidden && (hidden.Text.Length == 0 || hidden.AsBoolean() == true);
        var options = element.Child("graph")?.Child("options") is { } found ? GraphOptionsReader.Read(found) : null;
        return pattern is null ? null : new(pattern, description, group, isHidden, options);
    }

    public string? GroupOf(string series) => Group is null ? null : Pattern.Match(series).Result(Group).Trim();
}
