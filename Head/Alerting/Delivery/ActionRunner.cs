using System.Diagnostics.Metrics;
using System.Runtime.CompilerServices;
using System.Xml.XPath;
using Argus.Head.Alerting.Actions;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Platform.Metrics;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>Gives an action its notices and all else that it may use, one delivery at a time and within its deadline.</summary>
internal sealed class ActionRunner(
    HostRegistry hosts, DataFolder data, RunningConfig config, NoticeGraphs graphs, IListeningAddress listening,
    TimeProvider time, ILoggerFactory loggers, IMeterFactory meters)
{
    private readonly Histogram<double> _deliveryTime =
        meters.Durations("argus_delivery_duration_seconds", "Time of one attempt to deliver notices to an action.");

    private readonly ConditionalWeakTable<ITriggerAction, AsyncSemaphore> _locks = [];

    public static string Explain(Exception error)
    {
        var root = error.GetBaseException().Message;
        return Tidy(error.Message.Contains(root) ? error.Message : $"{error.Message} {root}");
    }

    /// <summary>It needs no database: without one, a mail only lacks its graphs.</summary>
    /// <param name="notices">Only one, unless the action groups them.</param>
    /// <param name="recipients">Those of a mail action's addresses that are to get them; null for all.</param>
    /// <returns>Null once they are delivered.</returns>
    public async Task<DeliveryFailure?> RunAsync(
        NamedAction action, IReadOnlyList<Notice> notices, CancellationToken abort, IReadOnlyList<string>? recipients = null)
    {
        using var timing = _deliveryTime.Time();

        // The deadline bounds real I/O, so it runs on the machine's own clock.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(abort);
        deadline.CancelAfter(action.Timeout);
        try
        {
            var token = deadline.Token;
            await RunExclusiveAsync(action.Action, () => Start(action.Action, notices, recipients, token), token)
                .WaitAsync(token);
            return null;
        }
        catch (Exception error)
        {
            // A plug-in may throw anything.
            return error switch
            {
                _ when abort.IsCancellationRequested => new("the Head was stopping", FaultLocation.Receiver),
                _ when deadline.IsCancellationRequested => new($"no answer within {Durations.Describe(action.Timeout)}"),
                NoticeRefusedException => new(Explain(error), FaultLocation.Message),
                ReceiverException down => new(Explain(error), FaultLocation.Receiver) { RetryAfter = down.RetryAfter },
                RecipientsRefusedException some => new(Explain(error), FaultLocation.Receiver)
                {
                    Missed = some.Causes.ToDictionary(missed => missed.Key, missed => Tidy(missed.Value)),
                },
                _ => new(Explain(error)),
            };
        }
    }

    private static string Tidy(string cause) => cause.OneLine().Shortened(500);

    // An action that ignores its deadline keeps the lock. It starts on a thread of its own, since a plug-in may block.
    private Task RunExclusiveAsync(ITriggerAction action, Func<Task> start, CancellationToken cancellation) =>
        _locks.GetValue(action, _ => new(1)).RunAloneAsync(() => OwnThread.Run(start, cancellation).Unwrap(), cancellation);

    private Task Start(
        ITriggerAction action, IReadOnlyList<Notice> notices, IReadOnlyList<string>? recipients, CancellationToken cancellation)
    {
        var address = config.Get<PublicAddress>();
        if (action is IGroupAction grouping)
        {
            // A person is better off with a likely link than with none.
            var group = new NoticeGroup(notices, time.GetUtcNow(), new(address.Url ?? listening.Url));
            var whole = group with { Recipients = recipients, DrawGraphsAsync = () => graphs.DrawAsync(group, cancellation) };
            return grouping.RunAsync(whole, cancellation);
        }

        var notice = notices.Single();
        var context = new ActionContext
        {
            Notice = notice,
            DataFolder = data.Path,
            HostLink = address.HostLink(notice.Host),
            Loggers = loggers,
            ReadLatestReport = () => LatestReport(notice),
        };
        return action.RunAsync(context, cancellation);
    }

    private XPathNavigator? LatestReport(Notice notice) =>
        hosts.Follow(notice.Host) is { } host
            ? hosts.ReadMerged(host, (host.Source(notice.Via) ?? host.Sources[0]).Via)?.CreateNavigator()
            : null;
}
