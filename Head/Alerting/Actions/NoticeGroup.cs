using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Actions;

internal sealed record NoticeGraph(Notice Notice, string Title, byte[] Png);

/// <summary>The notices of one message, the oldest first, and what the message may use.</summary>
internal sealed record NoticeGroup(IReadOnlyList<Notice> Notices, DateTimeOffset Now, PublicAddress Address)
{
    private static readonly TimeSpan DefaultWait = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan MaxWait = TimeSpan.FromHours(1);

    /// <summary>Gives those graphs that could be drawn in time, and never fails.</summary>
    public Func<Task<IReadOnlyList<NoticeGraph>>> DrawGraphsAsync { get; init; } = () =>
        Task.FromResult<IReadOnlyList<NoticeGraph>>([]);

    /// <summary>Those of a mail action's addresses that are to get it; null for all.</summary>
    public IReadOnlyList<string>? Recipients { get; init; }

    /// <summary>The host's page, or the alerts page for several hosts.</summary>
    public Uri? Link =>
        Notices.All(notice => notice.Host == Notices[0].Host) ? Address.HostLink(Notices[0].Host) : Address.Link("alerts");

    /// <summary>That of the worst notice which is not a clear; null if all are clears.</summary>
    public Severity? Severity =>
        Notices.Where(notice => notice.Kind != NoticeKind.Cleared).Max(notice => (Severity?)notice.Severity);

    public static TimeSpan ReadWait(ConfigElement parameters)
    {
        var given = parameters.Child("group-wait");
        var wait = given?.AsDuration() ?? DefaultWait;
        return wait <= MaxWait ? wait : given!.Expected<TimeSpan>("at most 1h");
    }
}
