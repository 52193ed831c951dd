using Argus.Head.Fleet.Series;

namespace Argus.Head.Charts.Planning;

/// <param name="Key">Names it in a URL; no other graph of the host has the same.</param>
/// <param name="Probe">The probe of its first member.</param>
internal sealed record HostGraph(string Key, string Title, string Probe, string? Unit, IReadOnlyList<SeriesInfo> Members);
