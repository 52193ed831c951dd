namespace Argus.Head.Site.Pages.Times;

/// <summary>What a page shows while its URL has no from and to.</summary>
/// <param name="From">Null if that is not a length of time, in which case the time control calls it by its label.</param>
internal sealed record UsualRange(string Label, string? From)
{
    public static UsualRange Day { get; } = new("24 h", "-1d");

    /// <summary>All entries of a log. Such a page includes the second that to names.</summary>
    public static UsualRange Log { get; } = new("All", null);

    public static UsualRange Period { get; } = new("This period", null);
}
