using Argus.Head.Alerting.Alerts;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.History;

/// <summary>The alerts that a trigger would have raised, and how much data there was.</summary>
internal sealed class ReplayResult(ReplayRequest request)
{
    private readonly List<Alert> _alerts = [];
    private readonly HashSet<(long Host, string Series)> _series = [];
    private long _evaluations;
    private long _unknown;

    public ReplayRequest Request => request;

    /// <summary>The earliest first.</summary>
    public IEnumerable<Alert> Alerts => _alerts.OrderBy(alert => alert.Raised);

    /// <summary>The host that it had come to, if it was cut short.</summary>
    public string? StoppedAt { get; set; }

    public string Summary
    {
        get
        {
            var outcome = _alerts.Count == 0 ? "would not have fired" : $"would have fired {_alerts.Count.Counted("time")}";
            var unknown = _unknown == 0
                ? ""
                : $"; too little was known to judge {Math.Ceiling(100.0 * _unknown / _evaluations)}% of the time";
            var text = _series.Count == 0
                ? $"{request.Trigger} matches no stored series"
                : $"{request.Trigger} {outcome} from {Instants.Readable(request.From)} to {Instants.Readable(request.To)}, "
                    + $"on {_series.Count:N0} series of {_series.DistinctBy(each => each.Host).Count().Counted("host")}{unknown}";
            return StoppedAt is null ? text : $"{text}; the replay was stopped at the host {StoppedAt.OneLine()}";
        }
    }

    /// <summary>Keeps those that were raised.</summary>
    public void Add(IEnumerable<Alert> alerts) => _alerts.AddRange(alerts.Where(alert => alert.Raised is not null));

    /// <summary>Counts one evaluation, and passes its results on.</summary>
    public List<HistoryResult> Count(MonitoredHost host, ConditionInput input, IEnumerable<HistoryResult> results)
    {
        List<HistoryResult> all = [.. results];
        _series.Add((host.Id, input.Key));
        _evaluations++;
        _unknown += all is [{ Info: null }] ? 1 : 0;
        return all;
    }
}
