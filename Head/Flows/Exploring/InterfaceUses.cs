using System.ComponentModel;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Fleet.Statistics;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

internal enum FlowDirection
{
    In,
    Out,
}

/// <summary>One direction of an interface. Rates are in bits a second.</summary>
internal sealed record InterfaceUseJson(
    string Exporter,
    ulong Index,
    FlowDirection Direction,
    [Description("The host whose snmp probe polls the exporter, and gives name, alias and speed.")] string? Host,
    string? Name,
    string? Alias,
    [Description("In bits a second, as are average, p95, peak and usual.")] double? Speed,
    double Average,
    double P95,
    double Peak,
    [Description("The peak as a percentage of the speed.")] double? PeakPercent,
    [Description("If the peak is an anomaly, when it began.")] DateTimeOffset? AnomalyFrom,
    DateTimeOffset? AnomalyTo,
    [Description("If the peak is an anomaly, the mean that it stands out from.")] double? Usual,
    [Description("The filter that picks these flows.")] string Filter);

internal sealed record InterfaceUsesJson(
    int Step, [Description("There are more interfaces than the busiest, which are listed.")] bool Truncated,
    IReadOnlyList<InterfaceUseJson> Rows, FlowCoverageJson Coverage) : IFlowTable
{
    public IEnumerable<IEnumerable<object?>> Lines() =>
        IFlowTable.LinesOf(Rows).Select(line => line.Select(cell => cell is Enum member ? member.Word() : cell));
}

/// <summary>How full each exporter's interfaces were, and whether that was unusual for them.</summary>
internal sealed class InterfaceUses(FlowReader reader, SnmpDirectory directory, TimeProvider time)
{
    public const int MostInterfaces = 500;

    private const long LeastPastSeconds = 86400;

    /// <summary>Anomalies first, and then the fullest and the busiest.</summary>
    public async Task<InterfaceUsesJson> ReadAsync(FlowRequest request, CancellationToken cancellation)
    {
        var (scope, step) = (request.Scope, Steps.For(request.Range, least: 60));
        var withPast = Steps.Whole(
            scope with { From = Math.Max(scope.From - 1000 * Math.Max(request.Range.Seconds, LeastPastSeconds), 0) }, step);
        var devices = new Lazy<ILookup<FlowAddress, SnmpDevice>>(directory.All);
        List<InterfaceUseJson> rows = [];
        List<TimelineAnswer> answers = [];
        foreach (var direction in Enum.GetValues<FlowDirection>())
        {
            var field = direction == FlowDirection.In ? FlowField.InInterface : FlowField.OutInterface;
            var query = new TimelineQuery(
                withPast, [new(FlowField.Exporter), new(field)], FlowValue.Bytes, MostInterfaces, step);
            var answer = await reader.AskAsync(
                session => session.TimelineAsync(query), new(withPast.From, step, [], default), cancellation);
            answers.Add(answer);
            rows.AddRange(
                answer.Bands.Select(band => UseOf(query, answer, band, direction, scope.From, devices.Value))
                    .OfType<InterfaceUseJson>());
        }

        return new(
            answers.Max(answer => answer.StepSeconds),
            answers.Exists(answer =>
                answer.Bands.Count > MostInterfaces && answer.Bands.Any(band => band.Key is null && band.Amounts.Sum() > 0)),
            [.. rows.OrderBy(row => row.Usual is null).ThenByDescending(row => row.PeakPercent).ThenByDescending(row => row.Peak)
                .ThenBy(row => row.Filter, StringComparer.Ordinal)],
            reader.CoverageOf(request, [.. answers.Select(answer => answer.Coverage)]));
    }

    private InterfaceUseJson? UseOf(
        TimelineQuery query, TimelineAnswer answer, TimelineBand band, FlowDirection direction, long from,
        ILookup<FlowAddress, SnmpDevice> devices)
    {
        var rates = Steps.Rates(answer, band, 8, time.GetUtcNow());
        var first = (int)Math.Clamp((from - answer.Start) / 1000 / answer.StepSeconds, 0, rates.Length);
        var shown = rates[first..].Where(double.IsFinite).ToList();

        // Index 0 stands for an interface that the exporter did not name.
        if (band.Key is not [FlowAddress exporter, ulong index and not 0] || !shown.Exists(rate => rate > 0))
        {
            return null;
        }

        var (device, peak) = (devices[exporter].FirstOrDefault(), shown.Max());
        var port = device?.Port(index);
        var burst = Burst.Around(rates, Array.IndexOf(rates, peak, first));
        return new(
            $"{exporter}", index, direction, device?.Host, port?.Name, port?.Alias, port?.Speed, shown.Average(),
            Percentile.Of([.. shown], 95), peak, 100 * peak / port?.Speed,
            StartOf(burst?.Start), StartOf(burst?.End), burst?.Usual,
            string.Join(" and ", query.By.Zip(band.Key, FilterText.Of)));

        DateTimeOffset? StartOf(int? step) =>
            step is { } known ? DateTimeOffset.FromUnixTimeMilliseconds(answer.Start + known * 1000L * answer.StepSeconds) : null;
    }
}
