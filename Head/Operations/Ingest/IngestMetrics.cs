using System.Diagnostics.Metrics;
using Argus.Head.Platform.Metrics;

namespace Argus.Head.Operations.Ingest;

internal sealed class IngestMetrics(IMeterFactory meters)
{
    public Counter<long> Reports { get; } = meters.Counter("argus_reports_total", "Reports stored.");

    public Counter<long> Samples { get; } = meters.Counter("argus_samples_total", "Samples in the reports stored.");

    public Histogram<double> IngestTime { get; } =
        meters.Durations("argus_ingest_duration_seconds", "Time from a parsed report to its commit or refusal.");

    public Histogram<double> TriggerTime { get; } =
        meters.Durations("argus_trigger_duration_seconds", "Time to evaluate all triggers on one report.");
}
