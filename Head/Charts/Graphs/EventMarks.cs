using Argus.Head.Charts.Drawing;
using Argus.Head.Fleet.Events;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Charts.Graphs;

/// <summary>A host's events, for its graphs. Where there are too many, the most severe are marked.</summary>
internal sealed class EventMarks(EventStore store) : IMarkSource
{
    private const int MaxTextLength = 200;

    public IEnumerable<GraphMark> Within(long hostId, long from, long to, int most)
    {
        var search = new EventSearch { HostIds = [hostId], From = from, To = to };
        var latest = store.Find(search, 0, most);
        var marked = latest.Count < most
            ? latest
            : Enum.GetValues<EventSeverity>().OrderDescending()
                .SelectMany(severity => store.Find(search with { Severity = severity }, 0, most));
        return
            from stored in marked.Take(most)
            let time = stored.Event.Time.ToUnixTimeSeconds()
            select new GraphMark(
                MarkKind.Event, time, time, $"{stored.Event.Probe}: {stored.Event.Text.Shortened(MaxTextLength).OneLine()}");
    }
}
