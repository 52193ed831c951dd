using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Eyes;

/// <summary>What an Eye's reports and its header both say of who it is.</summary>
/// <param name="Name">Its own host, and the via of its other reports.</param>
/// <param name="Source">Null for one that runs once, or is of the first release.</param>
internal readonly record struct EyeId(string Name, string? Source)
{
    /// <summary>A wrapped job sends an Eye's reports, but watches nothing.</summary>
    public bool IsJob => Source?.StartsWith(ReportSource.JobMark, StringComparison.Ordinal) == true;

    public bool IsOwnSource(ReportSource source) => source is { IsEye: true, Via: "" } && source.Sender == Source;

    public bool Equals(EyeId other) => Name.Equals(other.Name, StringComparison.OrdinalIgnoreCase) && Source == other.Source;

    public override int GetHashCode() => HashCode.Combine(StringComparer.OrdinalIgnoreCase.GetHashCode(Name), Source);
}
