using Argus.Head.Alerting.Health;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;
using Argus.Head.Operations.Administration;
using Argus.Head.Site.Auth;
using Microsoft.AspNetCore.Mvc;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Named, Forms = AccessRule.Operate)]
internal sealed class HostModel(HostRegistry hosts, BootLog boots, HostStatuses statuses, SourceChanges sources, HeadClock clock)
    : FormPage
{
    public HostHealth Health => field ??= statuses.Of(Host);

    public List<(ReportSource Source, Report? Report)> Reports =>
        field ??= [.. Host.Sources.Select(source => (source, hosts.ReadReport(Host, source)))];

    public DateTimeOffset? Started =>
        Reports.Select(each => each.Report).OfType<Report>().Select(ReportedUptime.Started).FirstOrDefault(at => at is not null)
        ?? (boots.Reboots(Host.Id) is [var latest, ..] ? latest : null);

    public IEnumerable<string> Advice => Host.Sources.Where(source => source.Interval.Advice is not null)
        .Select(source => $"From {source.Name(Host.Name)}, {source.Interval.Advice}");

    public string CaptionOf(ReportSource source)
    {
        var report = source.IsOverdue(clock.Now) ? "Old report" : "Latest report";
        return source.Via switch
        {
            [_, ..] => $"{report} via {source.Via}",
            _ when Host.Sources.Count > 1 => $"{report} from {source.Name(Host.Name)}",
            _ => report,
        };
    }

    public Task<IActionResult> OnPostRetireAsync() => SubmitAsync(
        () => OptionalField("poller") is { } via
            ? sources.RetireEverywhereAsync(Actor, via)
            : sources.RetireAsync(Actor, Host, via: null, (int)IdField("source")),
        HostAddress.PathOf(Host.Name));
}
