namespace Argus.Head.Fleet.Import.Layouts;

/// <param name="Host">Null if the layout does not say.</param>
/// <param name="Series">One for each of the dump's sources.</param>
/// <param name="MayShare">Whether another file of the folder can rightly hold another time of the same series.</param>
internal sealed record Placement(string? Host, IReadOnlyList<Destination> Series, bool MayShare = false);

/// <param name="Note">What the user should know of its values.</param>
internal sealed record Destination(string Name, string? Graph = null, string? Unit = null, string? Note = null)
{
    public Scale Scale { get; init; } = Scale.None;
}
