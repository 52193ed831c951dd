using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Site.HostPage;

/// <summary>How many of a host's wrapped jobs are on time and well.</summary>
internal readonly record struct JobCount(int Ok, int All)
{
    private const string IsOk = "boolean(/*/*/job[@*[local-name() = 'health'] = 'ok'])";

    public static JobCount Of(List<(ReportSource Source, Report Report)> reports, Moment now)
    {
        var jobs = reports.FindAll(each => each.Source.Job is not null);
        var ok = jobs.Count(job => !job.Source.IsOverdue(now) && (bool)job.Report.CreateNavigator().Evaluate(IsOk));
        return new(ok, jobs.Count);
    }
}
