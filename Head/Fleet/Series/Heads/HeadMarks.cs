using Argus.Head.Fleet.Series.Arithmetic;

namespace Argus.Head.Fleet.Series.Heads;

/// <summary>The part of a <see cref="SeriesHead"/> that most reports leave as it is. Positions are those of the log.</summary>
internal sealed record HeadMarks
{
    public static HeadMarks None { get; } = new();

    /// <summary>The highest that a series has had. None is used twice, so what a removed series leaves can wait.</summary>
    public int LastNumber { get; init; }

    /// <summary>Reports up to here are in chunks.</summary>
    public long Flushed { get; init; }

    /// <summary>Chunks up to here are not joined to later ones, since a series may be folded just that far.</summary>
    public long Closed { get; init; }

    /// <summary>Chunks up to here are folded and gone.</summary>
    public long Folded { get; init; }

    /// <summary>The latest report that changed the plan or went back in time. Reads before it take a longer way.</summary>
    public long Irregular { get; init; }

    /// <summary>That of the newest report.</summary>
    public ArchivePlan? Plan { get; init; }

    /// <summary>The host's clock when it was last due for a fold.</summary>
    public long FoldedAt { get; init; }

    /// <summary>The reports that were flushed since then.</summary>
    public int ReportsSinceFold { get; init; }

    /// <summary>Rises with each change to the host's rows, so that stale work is not stored. In memory only.</summary>
    public int Revision { get; init; }
}
