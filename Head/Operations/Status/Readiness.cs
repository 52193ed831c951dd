using Argus.Head.Operations.Ingest;

namespace Argus.Head.Operations.Status;

/// <summary>Whether a report that came now would be taken. It reads no file, since anyone may ask it.</summary>
internal sealed class Readiness(
    IHostApplicationLifetime lifetime, ReportIngest ingest, Database database, IngestLimiter limiter, RunningConfig config)
{
    /// <summary>Null when the Head is ready.</summary>
    public string? Problem
    {
        get
        {
            if (lifetime.ApplicationStopping.IsCancellationRequested)
            {
                return "the Head is stopping";
            }

            if (ingest.IsFailing || database.FindMove() is not null)
            {
                return "the Head cannot write to its database";
            }

            var isFull = limiter.Reports >= config.Get<LimitSettings>()[Limit.ReportsInFlight];
            return isFull ? $"the Head is at its limit {Limit.ReportsInFlight.Name}" : null;
        }
    }
}
