using System.Xml.XPath;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Operations.Eyes;

/// <summary>Makes the list of Eyes from the hosts' sources when it is asked for, so that reports pay nothing for it.</summary>
internal sealed class EyeList(
    HostRegistry hosts, EyeRefusals refusals, TokenActivity tokens, LineHandOut handOut, HeadClock clock)
{
    private const int MaxProblems = 10;
    private const int MaxProblemLength = 1000;
    private const int Unauthorized = 401;

    /// <summary>Whether more senders are being refused than can be listed.</summary>
    public bool IsIncomplete => refusals.IsIncomplete(clock.Now);

    /// <summary>In no order.</summary>
    public List<EyeRow> Read()
    {
        var (now, all) = (clock.Now, hosts.All.ToList());
        var (polled, refused) = (Polled(all), refusals.Read(now).ToLookup(each => each.Id));
        var explained = new HashSet<RefusedEye>(ReferenceEqualityComparer.Instance);
        var rows = new List<EyeRow>(all.Count);
        foreach (var host in all)
        {
            // Two Eyes that run from cron have one id, and then the livelier is taken for the poller.
            foreach (var source in host.Sources is [_]
                ? host.Sources
                : host.Sources.OrderBy(each => each.IsSuperseded).ThenByDescending(each => each.SeenAt.Running).AsEnumerable())
            {
                if (new EyeId(host.Name, source.Sender) is { IsJob: false } id && id.IsOwnSource(source))
                {
                    Add(id, (host, source), polled.Remove(id, out var others) ? others : null);
                }
            }
        }

        foreach (var (id, others) in polled)
        {
            Add(id, null, others);
        }

        rows.AddRange(from id in refused from each in id where !explained.Contains(each) select Unverified(each, now));
        return rows;

        void Add(EyeId id, (MonitoredHost Host, ReportSource Source)? own, List<ReportSource>? others)
        {
            var reach = EyeReach.Of(own?.Source, others);
            RefusedEye? latest = null;
            foreach (var each in refused[id])
            {
                if (each.SpeaksFor(reach.Latest.Token))
                {
                    explained.Add(each);
                    latest = latest?.At.Running > each.At.Running ? latest : each;
                }
                else if (reach.Latest.SeenAt.Running > each.At.Running && Equals(each.Address, reach.Latest.Statement?.Address))
                {
                    // It has got in since.
                    explained.Add(each);
                }
            }

            rows.Add(Verified(id, reach, latest, now) with { Own = own });
        }
    }

    /// <summary>Without the secrets of URLs. Null unless it takes lines and has asked since the Head started.</summary>
    public IReadOnlyList<string>? LinesOf(EyeRow eye) => eye is { IsVerified: true, TakesLines: true }
        ? handOut.GivenTo(eye.Id.Name)?.Select(SecretMask.WithoutUrlSecrets).ToList()
        : null;

    /// <summary>What is wrong with the lines of its own host. It may read a report, so ask only for the rows shown.</summary>
    public IReadOnlyList<string> ProblemsOf(EyeRow eye)
    {
        if (eye.Own is not var (host, source))
        {
            return [];
        }

        var faults = source.Probes.Contains(EyeRow.FaultProbe) && hosts.ReadReport(host, source) is { } report
            ? report.CreateNavigator().Select($"/*/*[@name = '{EyeRow.FaultProbe}']/*").Cast<XPathNavigator>().Select(Describe)
            : [];
        return [.. faults.Concat(source.ProbeErrors).Take(MaxProblems)];
    }

    private static Dictionary<EyeId, List<ReportSource>> Polled(List<MonitoredHost> all)
    {
        Dictionary<EyeId, List<ReportSource>> polled = [];
        foreach (var source in all.Where(host => host.Sources[^1].Via is not "").SelectMany(host => host.Sources))
        {
            if (source is { IsEye: true, Via: not "" } && new EyeId(source.Via, source.Sender) is { IsJob: false } id)
            {
                (polled.GetValueOrDefault(id) ?? (polled[id] = [])).Add(source);
            }
        }

        return polled;
    }

    private static string Describe(XPathNavigator fault)
    {
        var (name, reason) = (fault.GetAttribute("name", ""), fault.GetAttribute(ReportNames.Reason, ReportNames.Namespace));
        return $"{fault.LocalName.Replace('-', ' ')} {name}: {reason}".Shortened(MaxProblemLength).OneLine();
    }

    private static EyeRefusal Describe(RefusedEye refused, Moment now) =>
        new(now.WallAt(refused.At), refused.Status, refused.Cause);

    private static EyeRow Unverified(RefusedEye refused, Moment now) => new(refused.Id, refused.Version, EyeStatus.Unverified)
    {
        Statement = refused.Statement,
        Spooled = now.Since(refused.At).TotalSeconds <= ReportFormat.DefaultHeartbeatSeconds ? refused.Statement?.Spooled : null,
        Address = refused.Address,
        Refusal = Describe(refused, now),
    };

    private EyeRow Verified(EyeId id, EyeReach reach, RefusedEye? refused, Moment now)
    {
        var (latest, lastReport) = (reach.Latest, now.WallAt(reach.Latest.SeenAt));
        var refusal = refused is null ? null : Describe(refused, now);
        if (tokens.RefusalOf(latest.Token) is { } revoked && !(refusal?.Time > revoked.Time))
        {
            refusal = new(revoked.Time, Unauthorized, $"The token {revoked.Token}, which its last report came with, is revoked.");
        }

        var (statement, heardAt) = refused?.At.Running >= latest.SeenAt.Running
            ? (refused.Statement, refused.At)
            : (latest.Statement, latest.SeenAt);
        var spooled = now.Since(heardAt) <= reach.Heartbeat ? statement?.Spooled : null;
        var hasTrouble = reach.HasFaults || spooled > 0 || now.Wall - refusal?.Time <= reach.Heartbeat;
        var status = now.Since(latest.SeenAt) <= reach.Heartbeat ? hasTrouble ? EyeStatus.Warning : EyeStatus.Reporting
            : refusal?.Time > lastReport ? EyeStatus.Refused
            : latest.IsExpected ? EyeStatus.Silent
            : EyeStatus.Idle;
        return new(id, latest.Eye!, status)
        {
            Probes = reach.Probes,
            Polls = reach.Polls,
            LastReport = lastReport,
            Statement = statement,
            Spooled = spooled,
            Address = statement?.Address,
            Refusal = refusal,
        };
    }
}
