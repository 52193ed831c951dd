using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

/// <summary>An action that puts notices which are close in time into one message.</summary>
internal interface IGroupAction : ITriggerAction
{
    /// <summary>How long a notice waits for others to join it; null if its receiver does the grouping.</summary>
    TimeSpan? GroupWait { get; }

    /// <summary>How often the alerts that still fire must be sent again; null for never.</summary>
    TimeSpan? RefreshEvery => null;

    Task RunAsync(NoticeGroup group, CancellationToken cancellation);

    Task ITriggerAction.RunAsync(ActionContext context, CancellationToken cancellation) =>
        RunAsync(new NoticeGroup([context.Notice], context.Notice.Time, new(null)), cancellation);
}
