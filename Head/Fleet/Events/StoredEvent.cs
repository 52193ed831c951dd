using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Events;

/// <param name="Number">Rises with arrival, over all hosts.</param>
internal sealed record StoredEvent(long Number, string Host, DateTimeOffset Arrival, ReportEvent Event);
