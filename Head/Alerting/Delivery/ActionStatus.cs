namespace Argus.Head.Alerting.Delivery;

internal sealed record ActionStatus(string Name)
{
    /// <summary>False for an action that has left the configuration with notices waiting or dropped.</summary>
    public bool Configured { get; init; } = true;

    /// <summary>A notice counts once for each mail recipient who is behind with it.</summary>
    public int Waiting { get; init; }

    public DateTimeOffset? WaitingSince { get; init; }

    /// <summary>Why it is failing now; null if it is not.</summary>
    public string? Error { get; init; }

    /// <summary>Since when notices have waited with none going through. Null unless there is an <see cref="Error"/>.</summary>
    public DateTimeOffset? FailingSince { get; init; }

    public DateTimeOffset? LastDelivered { get; init; }

    /// <summary>Back to 0 once it has dropped none for 30 days.</summary>
    public int Dropped { get; init; }

    public DroppedNotice? LastDropped { get; init; }
}
