using Argus.Head.Fleet.Selection;

namespace Argus.Head.Alerting.Previews;

internal sealed record PreviewMatch(string Key, string Info);

/// <summary>What the draft found in one latest report.</summary>
/// <param name="Via">The Eye that observed the host from outside; null for the host's own.</param>
/// <param name="Matches">The first of the <paramref name="MatchCount"/>.</param>
/// <param name="Error">Why the condition failed or was stopped on this report.</param>
internal sealed record PreviewReport(
    string Host, string? Via, DateTimeOffset Time, int MatchCount, IReadOnlyList<PreviewMatch> Matches, string? Error);

/// <param name="ReportCount">Of reports with a match or an error.</param>
/// <param name="Reports">The part of those that was asked for.</param>
internal sealed record PreviewResult(
    Coverage Coverage, int HostsMatched, int HostsFailed, int MatchCount, int ReportCount,
    IReadOnlyList<PreviewReport> Reports, DraftXml Xml);
