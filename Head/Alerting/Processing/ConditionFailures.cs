using System.Collections.Concurrent;
using Argus.Head.Alerting.Evaluation;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Alerting.Processing;

/// <summary>The conditions that failed on each host's latest reports. Each is logged when it begins to fail.</summary>
internal sealed class ConditionFailures(ILogger<ConditionFailures> logger)
{
    private readonly ConcurrentDictionary<(long Host, string Via), IReadOnlyList<ConditionFailure>> _failures = [];

    public IEnumerable<long> Hosts => _failures.Select(each => each.Key.Host);

    public IReadOnlyList<ConditionFailure> Of(MonitoredHost host, string via) => _failures.GetValueOrDefault((host.Id, via), []);

    public void Record(IWriteTransaction transaction, MonitoredHost host, string via, IReadOnlyList<ConditionFailure> failures) =>
        transaction.OnCommit(() =>
        {
            if (failures.Count == 0)
            {
                _failures.TryRemove((host.Id, via), out _);
                return;
            }

            foreach (var failure in failures.ExceptBy(Of(host, via).Select(known => known.Condition), each => each.Condition))
            {
                logger.LogWarning(4015, "On {Host}, {Failure}", host.Name.OneLine(), failure);
            }

            _failures[(host.Id, via)] = failures;
        });

    public void Forget(IWriteTransaction transaction, MonitoredHost host)
    {
        foreach (var source in host.Sources)
        {
            Record(transaction, host, source.Via, []);
        }
    }
}
