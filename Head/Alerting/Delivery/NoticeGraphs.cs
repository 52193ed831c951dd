using Argus.Head.Alerting.Actions;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Graphs;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Draws the graphs of a mail. One that fails or is late is left out, since the mail matters more.</summary>
internal sealed class NoticeGraphs(
    HostRegistry hosts, NoticeSeries series, HostCharts charts, ChartRenderer renderer, RenderLimiter limiter, TimeProvider time,
    ILogger<NoticeGraphs> logger)
{
    private const int MaxGraphs = 3;
    private const int Width = 640;
    private const long Hour = 3600;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(2);

    public async Task<IReadOnlyList<NoticeGraph>> DrawAsync(NoticeGroup group, CancellationToken cancellation)
    {
        using var late = new CancellationTokenSource(Budget, time);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(late.Token, cancellation);
        var token = stop.Token;
        List<NoticeGraph> graphs = [];
        foreach (var notice in group.Ranked().DistinctBy(notice => notice.AlertId).Take(MaxGraphs)
            .TakeWhile(_ => !token.IsCancellationRequested))
        {
            try
            {
                if (await Task.Run(() => DrawOneAsync(notice, token), token).WaitAsync(token) is { } graph)
                {
                    graphs.Add(graph);
                }
            }
            catch (Exception error)
            {
                var cause = token.IsCancellationRequested ? "it took too long" : error.GetBaseException().Message;
                logger.LogWarning(4006, "The mail about '{Notice}' goes without its graph: {Cause}", notice.Headline(), cause);
            }
        }

        return graphs;
    }

    private async Task<NoticeGraph?> DrawOneAsync(Notice notice, CancellationToken cancellation)
    {
        if (hosts.Follow(notice.Host) is not { } host || await series.OfAsync(notice, host) is not [_, ..] names)
        {
            return null;
        }

        var now = time.GetUtcNow().ToUnixTimeSeconds();
        var from = Math.Clamp(notice.Since.ToUnixTimeSeconds() - Hour, now - 7 * 24 * Hour, now - 3 * Hour);
        var chart = await charts.BuildAsync([host], new(names, null, from, now) { Width = Width });
        return new(notice, chart.Title, await limiter.RunAsync(() => renderer.Png(chart), cancellation));
    }
}
