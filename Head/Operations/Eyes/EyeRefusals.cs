using System.Net;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Operations.Eyes;

/// <summary>The Eyes whose reports were refused, in memory. Those of different standing do not compete for room.</summary>
internal sealed class EyeRefusals(HostRegistry hosts, HeadClock clock)
{
    public const int MaxUnverified = 1000;
    public const int MaxFromOneAddress = 100;

    private const int MaxKnown = 200_000;
    private const int MaxCauseLength = 300;
    private const int MaxVersionLength = 40;

    private readonly RefusalList _known = new(MaxKnown, MaxKnown);
    private readonly RefusalList _withCredentials = new(MaxUnverified, MaxFromOneAddress);
    private readonly RefusalList _strangers = new(MaxUnverified, MaxFromOneAddress);

    public bool IsIncomplete(Moment now) =>
        _known.IsIncomplete(now) || _withCredentials.IsIncomplete(now) || _strangers.IsIncomplete(now);

    public IEnumerable<RefusedEye> Read(Moment now) =>
        _known.Read(now).Concat(_withCredentials.Read(now)).Concat(_strangers.Read(now));

    /// <param name="header">Its <see cref="EyeState"/>, if it sent one.</param>
    /// <param name="report">Null if the Head did not get as far as reading it.</param>
    public void Note(string? header, Report? report, Caller caller, IPAddress? address, int status, string cause)
    {
        var (name, source, version) = (header is null ? null : EyeState.Parse(header), report) switch
        {
            ({ } state, _) => (state.Name.Trim(), state.Source.NullIfEmpty(), state.Version),
            (_, not null) => (report.Via.NullIfEmpty() ?? report.Host, report.Sender, report.Eye ?? ""),
            _ => ("", null, ""),
        };
        var id = new EyeId(name.Shortened(ReportFormat.MaxHostNameLength).OneLine(), source?.Bounded());
        if (id.IsJob)
        {
            return;
        }

        var (now, mayReport) = (clock.Now, caller.May(AccessRule.Report));
        var list = !mayReport ? _strangers
            : caller.Hosts.Covers(id.Name) && hosts.Find(id.Name)?.Sources.Any(id.IsOwnSource) == true ? _known
            : _withCredentials;
        list.Add(
            new(id, version.Shortened(MaxVersionLength).OneLine(), EyeStatement.Of(header, address), address,
                mayReport ? caller : null, now.Elapsed, status, cause.Shortened(MaxCauseLength).OneLine()),
            now);
    }
}
