namespace Argus.Head.Alerting.Alerts;

/// <summary>A note that someone is working on an alert.</summary>
internal sealed record Acknowledgement(DateTimeOffset Time, string By, string Note);
