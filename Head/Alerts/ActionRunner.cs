using System.Net;
using System.Runtime.CompilerServices;
using System.Xml.XPath;
using Argus.Head.Actions;
using Argus.Head.Configuration;
using Argus.Head.Hosts;
using Argus.Head.Storage;
using Argus.Head.Text;
using Argus.Head.Triggers;
using Argus.Head.Web;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;

namespace Argus.Head.Alerts;

/// <param name="IsRefusal">The receiver works, but will not take this message.</param>
internal sealed record DeliveryFailure(string Cause, bool IsRefusal = false);

/// <summary>Gives an action its notices and all else that it may use, one delivery at a time and within its deadline.</summary>
internal sealed class ActionRunner(
    HostRegistry hosts, DataFolder data, RunningConfig config, NoticeGraphs graphs, IServer server, TimeProvider time, ILoggerFactory loggers)
{
    private readonly ConditionalWeakTable<ITriggerAction, SemaphoreSlim> _turns = [];

    /// <param name="notices">Only one, unless the action groups them.</param>
    /// <returns>Null once they are delivered.</returns>
    public async Task<DeliveryFailure?> RunAsync(NamedAction action, IReadOnlyList<Notice> notices, CancellationToken abort)
    {
        // The deadline bounds real I/O, so it runs on the machine's own clock.
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(abort);
        deadline.CancelAfter(action.Timeout);
        try
        {
            await RunInTurnAsync(action.Action, notices, deadline.Token).WaitAsync(deadline.Token);
            return null;
        }
        catch (Exception error)
        {
            // A plug-in may throw anything.
            return abort.IsCancellationRequested ? new("the Head was stopping")
                : deadline.IsCancellationRequested ? new($"no answer within {Durations.Describe(action.Timeout)}")
                : new(Explain(error), error is NoticeRefusedException);
        }
    }

    private static string Explain(Exception error) =>
        (error.GetBaseException().Message is var root && error.Message.Contains(root, StringComparison.Ordinal) ? error.Message : $"{error.Message} {root}")
        .OneLine().Shortened(500);

    // An action that ignores its deadline keeps its turn, and it starts on a thread of its own, since a plug-in may block.
    private async Task RunInTurnAsync(ITriggerAction action, IReadOnlyList<Notice> notices, CancellationToken cancellation)
    {
        var turn = _turns.GetValue(action, _ => new(1));
        await turn.WaitAsync(cancellation);
        try
        {
            await Task.Factory.StartNew(() => Start(action, notices, cancellation), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default).Unwrap();
        }
        finally
        {
            turn.Release();
        }
    }

    private Task Start(ITriggerAction action, IReadOnlyList<Notice> notices, CancellationToken cancellation)
    {
        var address = config.Get<PublicAddress>();
        if (action is IGroupAction grouping)
        {
            var group = new NoticeGroup(notices, time.GetUtcNow(), address.Url is null ? ListeningAddress() : address, loggers);
            return grouping.RunAsync(group with { DrawGraphsAsync = () => graphs.DrawAsync(group, cancellation) }, cancellation);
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

    // A person is better off with a likely link than with none.
    private PublicAddress ListeningAddress() => new((server.Features.Get<IServerAddressesFeature>()?.Addresses ?? [])
        .Select(BindingAddress.Parse).Where(bound => !bound.IsUnixPipe && !bound.IsNamedPipe)
        .Select(bound => new UriBuilder(bound.Scheme, bound.Host is "0.0.0.0" or "[::]" or "*" or "+" ? Dns.GetHostName() : bound.Host, bound.Port).Uri)
        .OrderBy(url => url.IsLoopback).FirstOrDefault());

    private XPathNavigator? LatestReport(Notice notice) =>
        hosts.Find(notice.Host) is { } host ? hosts.ReadReport(host, host.Source(notice.Via) ?? host.Sources[0])?.CreateNavigator() : null;
}
