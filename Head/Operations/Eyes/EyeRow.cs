using System.Net;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Status;

namespace Argus.Head.Operations.Eyes;

/// <summary>The most urgent first. What anyone can claim ranks below a known Eye's trouble.</summary>
internal enum EyeStatus
{
    Refused,
    Silent,
    Warning,
    Unverified,
    Reporting,
    Idle,
}

/// <param name="Status">Of HTTP.</param>
internal sealed record EyeRefusal(DateTimeOffset Time, int Status, string Cause);

/// <summary>One Eye in the list of them all.</summary>
/// <param name="Version">Empty if it gives none.</param>
internal sealed record EyeRow(EyeId Id, string Version, EyeStatus Status)
{
    /// <summary>In which an Eye tells of a wrong probes file or a refused line.</summary>
    public const string FaultProbe = "eye";

    private static readonly Version OfHead = new(StatusServices.Version);

    /// <summary>Null for an Eye that only polls others, or is unverified.</summary>
    public (MonitoredHost Host, ReportSource Source)? Own { get; init; }

    /// <summary>On all its hosts.</summary>
    public IReadOnlyList<string> Probes { get; init; } = [];

    /// <summary>How many other hosts it reports on.</summary>
    public int Polls { get; init; }

    public DateTimeOffset? LastReport { get; init; }

    /// <summary>Null if it has said nothing of itself since the Head started.</summary>
    public EyeStatement? Statement { get; init; }

    /// <summary>Null if unknown, as it is for an Eye that has not been heard lately.</summary>
    public int? Spooled { get; init; }

    public IPAddress? Address { get; init; }

    public EyeRefusal? Refusal { get; init; }

    public bool IsVerified => Status != EyeStatus.Unverified;

    public bool IsBuiltIn => Version.EndsWith(ReportSource.BuiltInMark, StringComparison.Ordinal);

    /// <summary>Null if the text is no version. Only the first release gives none.</summary>
    public Version? Release => Version is "" ? new(0, 1, 0) : System.Version.TryParse(Number, out var parsed) ? parsed : null;

    public bool IsOutdated => Release is { } release && release < OfHead;

    /// <summary>Null if it has not said.</summary>
    public bool? TakesLines => Statement?.TakesLines ?? (Version is "" || IsBuiltIn ? false : null);

    public IReadOnlyList<string> Suggestions => IsVerified ? Statement?.Suggestions ?? [] : [];

    private ReadOnlySpan<char> Number => Version.AsSpan().IndexOfAny(" -+") is > 0 and var end ? Version.AsSpan(0, end) : Version;
}
