using Argus.Head.Charts.Drawing;
using Argus.Head.Platform.Storage;

namespace Argus.Head.Alerting.Alerts;

/// <summary>The spells in which a host's alerts fired, for its graphs.</summary>
internal sealed class AlertMarks(Database database) : IMarkSource
{
    // The plus keeps SQLite on the host's index: the one on Raised would walk the whole fleet's history.
    private const string Query = AlertTable.Select
        + " WHERE HostId = ? AND +Raised < (? + 1) * 1000 AND coalesce(Cleared >= ? * 1000, 1) ORDER BY +Raised DESC LIMIT ?";

    public IEnumerable<GraphMark> Within(long hostId, long from, long to, int most) => database
        .Read(sql => AlertTable.ReadAll(sql.Prepare(Query).Bind(hostId).Bind(to).Bind(from).Bind(most)))
        .Select(alert => new GraphMark(
            MarkKind.Alert,
            alert.Raised!.Value.ToUnixTimeSeconds(),
            alert.Cleared?.ToUnixTimeSeconds(),
            string.IsNullOrEmpty(alert.RaisedInfo) ? alert.Trigger : $"{alert.Trigger}: {alert.RaisedInfo}"));
}
