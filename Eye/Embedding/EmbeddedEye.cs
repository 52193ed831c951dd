using Argus.Eye.Delivery;
using Argus.Eye.Lines;
using Argus.Eye.Probes;
using Argus.Eye.Probes.Running;

namespace Argus.Eye.Embedding;

/// <summary>An Eye inside another program, which is handed the reports that would be sent.</summary>
internal sealed class EmbeddedEye
{
    private readonly ProbeContext _machine;
    private readonly ReportSettings _settings;
    private readonly IReadOnlyList<ProbeLine> _defaults;
    private readonly ReportSchedule _schedule;

    /// <param name="source">Tells this Eye from others on its machine.</param>
    public EmbeddedEye(string source, IReadOnlyList<string> tags, bool runsDefaults, Func<int> everySeconds, TimeProvider time)
    {
        _machine = ProbeContext.ThisMachine(time) with { IsService = true };
        _settings = new() { Tags = tags, Source = source };
        _defaults = runsDefaults ? new LineSet([LineText.DefaultProbes], _machine, new(null)).Lines : [];
        _schedule = new(_settings.Host, everySeconds, time);
    }

    /// <summary>Disposes the probes afterwards.</summary>
    public async Task<IReadOnlyList<OutgoingReport>> CollectOnceAsync(EmbeddedProbes probes, CancellationToken cancellation)
    {
        await using var collector = new ReportCollector([.. _defaults, .. probes.Lines], _settings, _machine);
        return await collector.CollectAsync(cancellation);
    }

    /// <summary>Collects at once and then at every interval. Disposes the probes when it ends.</summary>
    /// <param name="finishing">Ends the wait for the next round, but not a round under way.</param>
    /// <param name="stopping">Ends a round under way. <paramref name="finishing"/> must be cancelled with it.</param>
    public async Task RunAsync(
        EmbeddedProbes probes, Func<IReadOnlyList<OutgoingReport>, Task> store, CancellationToken finishing,
        CancellationToken stopping)
    {
        await using var collector = new ReportCollector([.. _defaults, .. probes.Lines], _settings, _machine);
        await _schedule.RunAsync(ReportAsync, finishing);

        async Task ReportAsync()
        {
            await store(await collector.CollectAsync(stopping));
            collector.Commit();
        }
    }
}
