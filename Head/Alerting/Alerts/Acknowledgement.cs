using Argus.Head.Alerting.Alerts.Sqlite;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;
using Argus.Head.Platform.Web;

namespace Argus.Head.Alerting.Alerts;

/// <summary>Someone's word that they are seeing to an alert.</summary>
internal sealed record Acknowledgement(DateTimeOffset Time, string By, string Note);
