namespace Argus.Head.Alerting.Alerts;

/// <summary>Someone's word that they are seeing to an alert.</summary>
internal sealed record Acknowledgement(DateTimeOffset Time, string By, string Note);
