using Argus.Head.Charts.Drawing;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Charts.Graphs;

internal sealed class RebootMarks(BootLog boots) : IMarkSource
{
    public IEnumerable<GraphMark> Within(long hostId, long from, long to, int most) => boots.Reboots(hostId)
        .Select(time => time.ToUnixTimeSeconds())
        .Where(time => time >= from && time <= to)
        .Take(most)
        .Select(time => new GraphMark(MarkKind.Reboot, time, time, "Reboot"));
}
