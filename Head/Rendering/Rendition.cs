using Argus.Head.Limits;

namespace Argus.Head.Rendering;

/// <summary>What came of running a stylesheet: its HTML, an error, or the name of the limit that stopped it.</summary>
internal sealed record Rendition(string? Html = null, string? Error = null, string? LimitName = null)
{
    public static Rendition StoppedAt(Limit limit) => new(LimitName: limit.Name);
}
