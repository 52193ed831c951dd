using System.Runtime.CompilerServices;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.History.Arithmetic;
using Argus.Head.Alerting.History.Conditions;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Series;
using Argus.Head.Fleet.Statistics;

namespace Argus.Head.Alerting.History;

internal enum TrafficPeriod
{
    Current,
    Previous,
}

/// <summary>A quota's own period, or else the times that were asked for, in Unix seconds.</summary>
internal sealed record TrafficSpan(TrafficPeriod Period, long? From = null, long? To = null)
{
    public bool IsRange => (From ?? To) is not null;

    /// <summary>Without a start, a range begins with the period that it ends in.</summary>
    public (long Start, long End) In(QuotaCalendar calendar, long now) => IsRange
        ? (From ?? calendar.Around(Math.Min(To!.Value, now) - 1).Start, To ?? now)
        : calendar.Around(Period == TrafficPeriod.Current ? now : calendar.Around(now).Start - 1);
}

/// <summary>One series over one period. Amounts are null while nothing of the period is known.</summary>
/// <param name="Quota">The condition's name; null for traffic without a quota.</param>
/// <param name="Unit">Of the totals.</param>
/// <param name="Percentile95">In <paramref name="RateUnit"/>; null also where no 5-minute rows are kept.</param>
/// <param name="Percentile95Rows">How many 5-minute rows it rests on.</param>
internal sealed record TrafficLine(
    string Host, string? Quota, string Datasource, string Name, DateTimeOffset From, DateTimeOffset To, string Zone, string? Unit,
    double? Limit, IReadOnlyList<double> WarnAt, double? Used, double? Projected, double KnownPercent,
    string? RateUnit, double? Percentile95, int Percentile95Rows)
{
    /// <summary>Of the multiples in which the limit was typed.</summary>
    internal int Radix { get; init; } = 1000;

    /// <summary>It covers times that were asked for, and not a period.</summary>
    internal bool IsRange { get; init; }
}

/// <summary>A line that <see cref="Traffic.QuotasAsync"/> would give, before its rows are read.</summary>
/// <param name="Line">Its place among its host's lines.</param>
internal sealed record QuotaPlace(MonitoredHost Host, int Line, string Quota, string Datasource);

/// <summary>Each quota's use and projection, and the billing percentile.</summary>
internal sealed class Traffic(ISeriesStore store, RunningConfig config, TimeProvider time)
{
    private const int BillingStep = 300;
    private const long LongestBilled = 93 * 86400;

    private static readonly QuotaCalendar CalendarMonths = new(QuotaPeriod.Month, 1, TimeZoneInfo.Utc);

    private readonly ConditionalWeakTable<TriggerSettings, HistoryTriggers> _triggers = [];

    public static TrafficSpan PeriodOf(QueryValues query, DateTimeOffset now)
    {
        var (from, to) = query.Period(now);
        return new(query.Choice<TrafficPeriod>("period") ?? TrafficPeriod.Current, from, to);
    }

    public async Task<List<TrafficLine>> QuotasAsync(MonitoredHost host, TrafficSpan period)
    {
        var (triggers, series) = (Triggers(), await store.ListAsync(host.Id));
        List<TrafficLine> lines = [];
        foreach (var quota in triggers.For(host).Where(each => each.Condition is QuotaCondition))
        {
            var all = await LinesAsync(host, series, quota, period);
            lines.AddRange(all.Where(line => triggers.Applies(quota, host, line.Datasource)));
        }

        return lines;
    }

    public bool HasQuota(MonitoredHost host) => Triggers().For(host).Any(each => each.Condition is QuotaCondition);

    /// <summary>One item for each host. No rows are read.</summary>
    public IAsyncEnumerable<List<QuotaPlace>> PlacesAsync(IEnumerable<MonitoredHost> hosts, CancellationToken cancellation) =>
        store.LabelsOfEachAsync(hosts, name: null, cancellation).Select(each => Places(each.Host, each.Labels));

    /// <summary>A host's quotas, and then all its rates of bits or bytes over the calendar month.</summary>
    public async Task<List<TrafficLine>> OfAsync(MonitoredHost host, TrafficSpan period)
    {
        var rates = (await store.ListAsync(host.Id))
            .Where(series => Quantity.BitsIn(series.Unit) is not null && ConditionInput.IsRateOf(series)).ToList();
        var plain = await LinesAsync(
            host, CalendarMonths, period, async query => (await ConditionInput.ReadAsync(store, [(host.Id, rates)], query))[0]);
        return [.. await QuotasAsync(host, period), .. plain.Select(each => each.Line)];
    }

    // Built once for each configuration, since it is asked for each of many hosts.
    private HistoryTriggers Triggers() =>
        _triggers.GetValue(config.Get<TriggerSettings>(), settings => new(settings.Triggers.Values));

    private List<QuotaPlace> Places(MonitoredHost host, IReadOnlyList<SeriesLabel> labels)
    {
        var triggers = Triggers();
        return [.. triggers.For(host)
            .SelectMany(
                named => (named.Condition as QuotaCondition)?.Keys(labels).Where(key => triggers.Applies(named, host, key)) ?? [],
                (named, key) => (named.Name, key))
            .Select((each, line) => new QuotaPlace(host, line, each.Name, each.key))];
    }

    private async Task<IEnumerable<TrafficLine>> LinesAsync(
        MonitoredHost host, IReadOnlyList<SeriesInfo> series, NamedHistoryCondition named, TrafficSpan period)
    {
        var quota = (QuotaCondition)named.Condition;
        return (await LinesAsync(host, quota.Calendar, period, query => quota.ReadAsync(store, host.Id, series, query)))
            .Select(each => each.Line with
            {
                Quota = named.Name,
                Limit = period.IsRange ? null : quota.Limit.In(each.Input.TotalUnit),
                WarnAt = [.. quota.Levels.SkipLast(1)],
                Radix = quota.Limit.Radix,
            });
    }

    private async Task<IEnumerable<(ConditionInput Input, TrafficLine Line)>> LinesAsync(
        MonitoredHost host, QuotaCalendar calendar, TrafficSpan period,
        Func<SeriesQuery, Task<IReadOnlyList<ConditionInput>>> read)
    {
        var now = time.GetUtcNow().ToUnixTimeSeconds();
        var (start, end) = period.In(calendar, now);
        var query = new SeriesQuery(Math.Min(start, now), Math.Min(end, now));
        var inputs = await read(query);
        var fiveMinutes = inputs.All(input => input.Average.Step == BillingStep) || query.To - query.From > LongestBilled
            ? inputs
            : await read(query with { Step = BillingStep });
        return inputs.Zip(fiveMinutes, (input, billed) =>
        {
            var use = PeriodUsage.Of(input.Average, start, end, now);
            var rows = billed.Average.Step == BillingStep ? billed.Average.Between(start, query.To).Known() : [];
            return (input, new TrafficLine(
                host.Name, null, input.Key, input.Name, DateTimeOffset.FromUnixTimeSeconds(start),
                DateTimeOffset.FromUnixTimeSeconds(end),
                calendar.Zone.Id, input.TotalUnit, null, [], Finite(use?.Used / input.SecondsPerValue),
                period.IsRange ? null : Finite(use?.Projected / input.SecondsPerValue),
                Math.Round(100 * use?.KnownShare ?? 0, 2), input.Unit, Finite(Percentile.Of(rows, 95)), rows.Length)
            {
                IsRange = period.IsRange,
            });
        });

        static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;
    }
}
