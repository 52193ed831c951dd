using Argus.Eye.Contracts.Batches;
using Argus.Head.Flows.Intake;
using Argus.Head.Flows.Model;
using Argus.Head.Site.Auth;

namespace Argus.Head.Site.Ingest;

/// <summary>Takes a posted batch of flows. It has limits of its own, so that flows cannot crowd out reports.</summary>
internal sealed class BatchReceiver(
    FlowIntake intake, FlowIntakeMetrics metrics, RunningConfig config, ILogger<BatchReceiver> logger)
{
    private int _batches;

    public async Task<IResult> ReceiveAsync(HttpContext context)
    {
        try
        {
            return Results.Text(await StoreAsync(context) ? "" : "the batch was stored before\n", "text/plain; charset=utf-8");
        }
        catch (Exception error) when (error is LimitException or RequestException)
        {
            metrics.Refused(error.Message);
            throw;
        }
    }

    private static void CheckCollector(string name, LimitSettings limits)
    {
        if (string.IsNullOrWhiteSpace(name) || name != name.OneLine() || name.IsLongerThan(limits[Limit.HostNameLength]))
        {
            throw RequestException.Invalid($"the batch's host must be a name on one line {limits.Cite(Limit.HostNameLength)}");
        }
    }

    private async Task<bool> StoreAsync(HttpContext context)
    {
        var limits = config.Get<LimitSettings>();
        try
        {
            if (Interlocked.Increment(ref _batches) > limits[Limit.FlowBatchesInFlight])
            {
                throw limits.Refusal(Limit.FlowBatchesInFlight, FailureKind.Unavailable, "the Head is busy with other flows");
            }

            using var upload = new BatchUpload(limits);
            await upload.ReceiveAsync(context.Request);
            var header = BatchHeader.Read(upload.Content);
            upload.CheckSize(header.BodyBytes);
            CheckCollector(header.Collector, limits);
            context.Caller.Hosts.Require(header.Collector);
            return await intake.StoreAsync(header, upload.Content, context.RequestAborted);
        }
        catch (InvalidDataException error)
        {
            throw RequestException.Invalid($"the batch is damaged: {error.Message}");
        }
        catch (NewerBatchException error)
        {
            throw new RequestException(FailureKind.UnsupportedFormat, $"{error.Message}; upgrade the Head");
        }
        catch (FlowStoreException error)
        {
            logger.LogError(7010, "A batch of flows could not be stored: {Cause}", error.Message);
            context.Response.Headers.RetryAfter = "5";
            throw new RequestException(FailureKind.Unavailable, $"the Head cannot store flows just now: {error.Message}");
        }
        finally
        {
            Interlocked.Decrement(ref _batches);
        }
    }
}
