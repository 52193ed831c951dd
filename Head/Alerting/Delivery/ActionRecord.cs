namespace Argus.Head.Alerting.Delivery;

internal sealed record DroppedNotice(DateTimeOffset Time, string Notice, string Cause);

internal sealed record ActionRecord(DateTimeOffset? LastDelivered, int Dropped, DroppedNotice? LastDropped);
