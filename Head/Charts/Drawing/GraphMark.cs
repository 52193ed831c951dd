namespace Argus.Head.Charts.Drawing;

internal enum MarkKind
{
    Alert,
    Reboot,
    Event,
}

/// <summary>Something that happened to a host, shown on its graphs. Times are Unix seconds.</summary>
/// <param name="To">Null while it lasts; <paramref name="From"/> for a moment.</param>
internal sealed record GraphMark(MarkKind Kind, long From, long? To, string Text);

/// <summary>A feature whose events are marked on graphs.</summary>
internal interface IMarkSource
{
    /// <summary>The latest <paramref name="most"/> of those that touch the span.</summary>
    IEnumerable<GraphMark> Within(long hostId, long from, long to, int most);
}
