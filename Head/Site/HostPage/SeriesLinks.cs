namespace Argus.Head.Site.HostPage;

/// <summary>Where a value on a host's page leads.</summary>
/// <param name="Page">The series' own page, with the range of the host's.</param>
/// <param name="Alert">The form that alerts on it. Null for someone who is not offered that.</param>
internal sealed record SeriesLinks(string Series, string Page, string? Alert)
{
    public string AlertLabel => $"Alert on this: {Series}";
}
