using Argus.Head.Configuration;
using Argus.Head.Ingest;
using Argus.Head.Limits;
using Argus.Head.Storage;

namespace Argus.Head.Status;

/// <summary>Whether a report that came now would be taken. It reads no file, since anyone may ask it.</summary>
internal sealed class Readiness(
    IHostApplicationLifetime lifetime, ReportIngest ingest, Database database, Admission admission, RunningConfig config)
{
    /// <summary>Null when the Head is ready.</summary>
    public string? Problem =>
        lifetime.ApplicationStopping.IsCancellationRequested ? "the Head is stopping"
        : ingest.IsFailing || database.FindMove() is not null ? "the Head cannot write to its database"
        : admission.Reports >= config.Get<LimitSettings>()[Limit.ReportsInFlight] ? $"the Head is at its limit {Limit.ReportsInFlight.Name}"
        : null;
}
