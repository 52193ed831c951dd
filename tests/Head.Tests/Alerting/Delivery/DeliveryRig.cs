using System.Text.RegularExpressions;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.Delivery;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Platform.Storage;
using Argus.Head.Tests.Alerting.Triggers;
using Argus.Head.Triggers;

namespace Argus.Head.Tests.Alerting.Delivery;

/// <summary>Drives a lane step by step, on a clock of its own. The Head's sender does not know the action.</summary>
internal sealed partial class DeliveryRig(TestHead head) : TimeProvider
{
    private const string Name = "act";

    private DeliveryWorker? _lane;
    private NamedAction _action = null!;
    private long _seconds;

    /// <summary>How far the wall clock has been set forward.</summary>
    public TimeSpan Step { get; set; }

    public ActionStatus Status => head.Get<ActionStatuses>().List().SingleOrDefault(action => action.Name == Name) ?? new(Name);

    public override long TimestampFrequency => 1;

    /// <summary>The notices that these messages tell of, as in "n1 n2".</summary>
    public static string Told(IEnumerable<string> messages) =>
        string.Join(' ', messages.SelectMany(message =>
            Mark().Matches(message).Select(match => match.Groups[1].Value).Distinct()));

    public override long GetTimestamp() => _seconds;

    public override DateTimeOffset GetUtcNow() => TestHead.Start.AddSeconds(_seconds) + Step;

    public DeliveryRig Configure(string type, string parameters)
    {
        var config = TriggerXml.Valid($"<triggers>{TriggerXml.Action(Name, type, parameters)}</triggers>", head.ConfigFile);
        _action = config.Get<TriggerSettings>().Actions[Name];
        return this;
    }

    /// <param name="names">Each ends in its alert's number.</param>
    public Task QueueAsync(string names) => head.Get<Database>().WriteAsync(transaction =>
    {
        foreach (var name in names.Split(' '))
        {
            var notice = new Notice
            {
                Kind = NoticeKind.Raised,
                AlertId = name[^1] - '0',
                Host = "web1",
                Trigger = "t",
                Info = $"#{name}#",
            };
            var now = GetUtcNow();
            head.Get<Outbox>().Add(transaction, Name, notice with { Key = name[^1..], Since = now, Time = now }, now);
        }
    });

    public async Task PassAsync(int seconds)
    {
        _lane ??= new(
            Name, head.Get<Outbox>(), head.Get<ActionRunner>(), head.Get<ActionStatuses>(), head.Get<AlertStore>(), this,
            new RecordingLog(head.Log));
        for (var end = _seconds + seconds; _seconds < end; _seconds++)
        {
            for (var steps = 0; await _lane.DeliverNextAsync(_action, default); steps++)
            {
                Assert.InRange(steps, 0, 100);
            }
        }
    }

    public async Task RestartAsync()
    {
        await head.RestartAsync();
        _lane = null;
    }

    [GeneratedRegex("#([a-z]+[0-9])#")]
    private static partial Regex Mark();
}
