using Argus.Head.Alerting.Alerts.Sqlite;
using Argus.Head.Charts.Drawing;

namespace Argus.Head.Alerting.Alerts;

/// <summary>The intervals in which a host's alerts fired, for its graphs.</summary>
internal sealed class AlertMarks(Database database) : IMarkSource
{
    public IEnumerable<GraphMark> Within(long hostId, long from, long to, int most) => database
        .Read(sql => AlertQueries.FiringWithin(sql, hostId, from, to, most))
        .Select(alert => new GraphMark(
            MarkKind.Alert,
            alert.Raised!.Value.ToUnixTimeSeconds(),
            alert.Cleared?.ToUnixTimeSeconds(),
            string.IsNullOrEmpty(alert.RaisedInfo) ? alert.Trigger : $"{alert.Trigger}: {alert.RaisedInfo}"));
}
