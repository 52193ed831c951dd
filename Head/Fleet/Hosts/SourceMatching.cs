using Argus.Head.Fleet.Reports;

namespace Argus.Head.Fleet.Hosts;

/// <summary>Tells which of a host's sources sent a report: by the sender that it names, or else by its probes.</summary>
internal static class SourceMatching
{
    /// <summary>Past this the stalest source is reused, so that a script with ever new probes cannot fill the host.</summary>
    public const int MaxWithOneVia = 100;

    /// <summary>Null if the report is the first of a new source.</summary>
    public static ReportSource? SourceOf(this MonitoredHost? host, Report report)
    {
        if (host is not { HasReported: true })
        {
            return null;
        }

        for (var i = 0; i < host.Sources.Count; i++)
        {
            if (host.Sources[i] is var source && source.IsVia(report.Via) && source.Sender == report.Sender
                && (report.Sender is not null || (IsOfKind(source, report) && HasSameProbes(source, report))))
            {
                return source;
            }
        }

        return Likeliest(host, report);
    }

    /// <summary>The host's names, and the tags that it will report once the report is stored.</summary>
    public static HostIdentity IdentityAfter(this MonitoredHost? host, Report report)
    {
        var own = host.SourceOf(report);
        return host is null || (host.Sources.Count == 1 && own is not null)
            ? new(report.Host, host?.FormerNames ?? [], report.Tags)
            : new(report.Host, host.FormerNames,
                report.Tags.Concat(host.Sources.Where(source => !ReferenceEquals(source, own))
                    .SelectMany(source => source.Tags)));
    }

    /// <summary>Whether a report of another source may take the place of <paramref name="other"/>'s from now on.</summary>
    /// <param name="isFirst">Whether the report is the first of its source.</param>
    public static bool MayReplace(this Report report, ReportSource other, bool isFirst)
    {
        if (!other.IsVia(report.Via))
        {
            return false;
        }

        var named = report.ProbeNames.ToHashSet();
        return (other.IsEye, other.Sender) switch
        {
            (false, null) => report.Sender is null
                && (named.IsSupersetOf(other.Probes) || (named.Count > 0 && named.IsSubsetOf(other.Probes))),
            (false, _) => false,
            _ when report.Eye is null => false,
            _ when isFirst => named.Overlaps(other.Probes) || (!other.IsBuiltIn && MayBeSameEye(other, report)),
            _ => report.Sender is null && named.IsSupersetOf(other.Probes),
        };
    }

    /// <summary>Whether a new Eye may only have been run by hand, to try a probe beside the Eye that runs there.</summary>
    public static bool MayBeOneOff(this MonitoredHost? host, Report report) =>
        report is { Sender: null, Eye: not null, Heartbeat.TotalSeconds: ReportFormat.DefaultHeartbeatSeconds }
        && host?.Sources.Any(source => source.IsVia(report.Via) && source is { IsEye: true, IsSuperseded: false }) == true;

    private static ReportSource? Likeliest(MonitoredHost host, Report report)
    {
        var named = report.ProbeNames.ToHashSet();
        var sameVia = host.Sources.Where(source => source.IsVia(report.Via)).ToList();

        // An Eye that is upgraded, or a script that is edited, begins to name itself.
        var alike = sameVia.FindAll(source => source.Sender is null && IsOfKind(source, report)
            && (report.Sender is null || source.Eye is null or ""));

        // An Eye sends all its probes each time, so what it leaves out it has dropped. A script may have left them to another.
        return alike.Find(source => named.SetEquals(source.Probes))
            ?? alike.Where(source => MayBeSameEye(source, report) && named.Overlaps(source.Probes))
                .MaxBy(source => source.Probes.Count(named.Contains))
            ?? alike.Where(source => named.IsSupersetOf(source.Probes)).MaxBy(source => source.Probes.Count)
            ?? (sameVia.Count >= MaxWithOneVia ? sameVia.MinBy(source => (source.IsEye, source.SeenAt.Running)) : null);
    }

    private static bool HasSameProbes(ReportSource source, Report report) =>
        ReferenceEquals(source.Probes, report.ProbeNames) || source.Probes.SequenceEqual(report.ProbeNames);

    private static bool IsOfKind(ReportSource source, Report report) => source.IsEye == (report.Eye is not null);

    private static bool MayBeSameEye(ReportSource source, Report report) => source.IsEye && source.Heartbeat == report.Heartbeat
        && source.IsBuiltIn == report.Eye?.EndsWith(ReportSource.BuiltInMark, StringComparison.Ordinal);
}
