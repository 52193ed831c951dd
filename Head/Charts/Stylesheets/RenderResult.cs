namespace Argus.Head.Charts.Stylesheets;

/// <summary>What came of running a stylesheet: its HTML, an error, or the name of the limit that stopped it.</summary>
internal sealed record RenderResult(string? Html = null, string? Error = null, string? LimitName = null)
{
    public static RenderResult StoppedAt(Limit limit) => new(LimitName: limit.Name);
}
