namespace Argus.Head.Operations.Eyes;

internal enum EyeColumn
{
    Status,
    Name,
    Version,
    Probes,
    Report,
    Spool,
    Refusal,
}

/// <summary>Which Eyes the page or the API is asked for, and in what order.</summary>
internal sealed record EyeQuery(EyeStatus? Status, string[] Words, Sorting<EyeColumn> Sorting)
{
    public static EyeQuery Of(QueryValues query) => new(
        query.Choice<EyeStatus>("status"),
        query.SearchWords() ?? [],
        Platform.Web.Sorting.Of(query, EyeColumn.Status, EyeColumn.Probes, EyeColumn.Report, EyeColumn.Spool, EyeColumn.Refusal)
            ?? new(EyeColumn.Status, SortOrder.Desc));

    public List<EyeRow> Among(List<EyeRow> all) => all.FindAll(
        eye => (Status ?? eye.Status) == eye.Status && (Words is [] || Array.TrueForAll(Words, word => Has(eye, word))));

    /// <summary>Unknown values come last. Only as much is sorted as the part needs.</summary>
    public IEnumerable<EyeRow> Part(List<EyeRow> eyes, int skip, int take)
    {
        var sign = Sorting.Order == SortOrder.Asc ? 1 : -1;
        var sorted = Sorting is { By: EyeColumn.Name, Order: SortOrder.Desc }
            ? eyes.OrderByDescending(eye => eye.Id.Name, NaturalOrder.Instance)
            : eyes.OrderBy(eye => sign * KeyOf(eye) ?? double.MaxValue).ThenBy(eye => eye.Id.Name, NaturalOrder.Instance);
        return sorted.ThenBy(eye => eye.Id.Source, StringComparer.Ordinal).Skip(skip).Take(take);
    }

    private static bool Has(EyeRow eye, string word)
    {
        return In(eye.Id.Name) || In(eye.Version) || eye.Probes.Any(In) || eye.Suggestions.Any(In) || In(eye.Refusal?.Cause)
            || (word.Equals("outdated", StringComparison.OrdinalIgnoreCase) && eye.IsOutdated)
            || (word.AsSpan().ContainsAny('.', ':') && In(eye.Address?.ToString()));

        bool In(string? text) => text?.Contains(word, StringComparison.OrdinalIgnoreCase) == true;
    }

    private double? KeyOf(EyeRow eye) => Sorting.By switch
    {
        EyeColumn.Status => -(int)eye.Status,
        EyeColumn.Version => eye.Release is { } release ? (release.Major * 1e8) + (release.Minor * 1e4) + release.Build : null,
        EyeColumn.Probes => eye.IsVerified ? eye.Probes.Count : null,
        EyeColumn.Report => eye.LastReport?.ToUnixTimeMilliseconds(),
        EyeColumn.Spool => eye.Spooled,
        EyeColumn.Refusal => eye.Refusal?.Time.ToUnixTimeMilliseconds(),
        _ => 0,
    };
}
