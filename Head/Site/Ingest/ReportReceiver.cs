using System.Data.Common;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Ingest;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;

namespace Argus.Head.Site.Ingest;

/// <summary>Takes a posted report, and answers in lines of plain text, which an Eye or curl prints as they are.</summary>
internal sealed class ReportReceiver(
    IngestLimiter limiter, ShapeCache shapes, ReportIngest ingest, LastTestReport tests, TimeProvider time,
    ILogger<ReportIngest> logger)
{
    public async Task ReceiveAsync(HttpContext context, bool stores)
    {
        var response = context.Response;
        IReadOnlyList<string> lines;
        Report? report = null;
        try
        {
            using var ticket = limiter.Enter(context.Connection.RemoteIpAddress);
            using var body = new ReportBody(ticket);
            await body.ReadAsync(context.Request);
            report = stores
                ? shapes.Parse(body.Span, time.GetUtcNow(), ticket.Limits)
                : tests.Try(body.Span, time.GetUtcNow(), ticket.Limits);
            var (caller, address) = (context.Caller, context.Connection.RemoteIpAddress);
            caller.Hosts.Require(report.Host);
            report = report with { Token = caller.Token, EyeHeader = context.EyeHeader, Address = address };
            lines = stores ? await ingest.StoreAsync(report) : await DescribeAsync(report, context.RequestAborted);
        }
        catch (RequestException error)
        {
            (response.StatusCode, lines) = (error.Kind.Status(), [error.Message]);
        }
        catch (LimitException error)
        {
            error.Mark(context);
            (response.StatusCode, lines) = (error.Kind.Status(), [error.Message]);
        }
        catch (InvalidReportException error)
        {
            context.Features.Set(error.Limit);
            (response.StatusCode, lines) = (StatusCodes.Status400BadRequest, [error.Message]);
        }
        catch (BadHttpRequestException error)
        {
            (response.StatusCode, lines) = (error.StatusCode, [error.Message]);
        }
        catch (DbException error)
        {
            logger.LogError(7011, "A report could not be stored: {Cause}", error.Message);
            response.Headers.RetryAfter = "10";
            (response.StatusCode, lines) =
                (StatusCodes.Status503ServiceUnavailable, [$"the Head cannot write to its database: {error.Message}"]);
        }

        if (stores && response.StatusCode >= StatusCodes.Status400BadRequest)
        {
            context.NoteRefusal(report, response.StatusCode, lines[0]);
        }

        response.ContentType = "text/plain; charset=utf-8";
        if (lines.Count > 0)
        {
            await Results.Text(string.Join('\n', lines) + '\n', response.ContentType).ExecuteAsync(context);
        }
    }

    private async Task<string[]> DescribeAsync(Report report, CancellationToken cancellation)
    {
        var findings = await tests.EvaluateAsync(report, cancellation);
        var events = report.Events.Count > 0 ? $", {report.Events.Count.Counted("event")}" : "";
        return
        [
            $"a valid report with {report.Probes.Count.Counted("probe")}{events} and {report.Samples.Length} series; not stored",
            .. report.Warnings,
            .. findings.FailureMessages,
            .. findings.Matches.Select(match => match.WouldFire()),
        ];
    }
}
