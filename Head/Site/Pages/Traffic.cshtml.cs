using Argus.Head.Alerting.History;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Operations.Overview;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Shared;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class TrafficModel(HostRegistry hosts, HostList list, Traffic traffic, FleetQuery fleet) : SitePage
{
    public TrafficSpan Period => Traffic.PeriodOf(Request.Parameters, Now);

    public bool HasQuotas { get; private set; }

    public Coverage Coverage { get; private set; } = null!;

    public (List<TrafficLine> Rows, Table Table) Quotas { get; private set; }

    public (List<HostListRow> Rows, Table Table) Hosts { get; private set; }

    /// <summary>In bits a second; NaN unless it is current.</summary>
    public static (double In, double Out) RatesOf(HostListRow row) =>
        row.Summary.Traffic is { IsOld: false, Metrics.Rates: var rates }
            ? (8.0 * rates.In, 8.0 * rates.Out)
            : (double.NaN, double.NaN);

    protected override UsualRange UsualRange => UsualRange.Period;

    protected override async Task LoadAsync()
    {
        List<MonitoredHost> visible = [.. hosts.VisibleTo(Caller.Hosts)];
        await LoadQuotasAsync(visible);
        Hosts = new RowList<HostListRow>(new("hosts", "Hosts"), row => row.Host.Name)
            .Text("name", row => row.Host.Name)
            .Number("in", row => RatesOf(row).In)
            .Number("out", row => RatesOf(row).Out)
            .Page(Request, visible.Select(list.RowOf), usually: "name");
    }

    // A line takes a month of rows to work out, so only the page's hosts are read, unless the sorting needs every figure.
    private async Task LoadQuotasAsync(List<MonitoredHost> visible)
    {
        var (period, after) = (Period, Request.Parameters.Text("after"));
        var needsAll = Request.Parameters.Text("sort") is not (null or "host" or "series");
        Dictionary<long, List<TrafficLine>> read = [];
        List<QuotaPlace> places = [];
        var rest = visible.Where(host => StringComparer.OrdinalIgnoreCase.Compare(host.Name, after) > 0).Where(traffic.HasQuota);
        Coverage = await fleet.VisitAsync(rest, PlacesAsync, places.AddRange, fleet.TimeLimit, HttpContext.RequestAborted);
        var (rows, table) = new RowList<QuotaPlace>(
                new("quotas", "Quotas") { IsMain = true }, place => $"{place.Host.Name} {place.Datasource} {place.Quota}")
            .Text("host", place => place.Host.Name)
            .Text("series", place => place.Datasource)
            .Number("used", place => TrafficCells.Comparable(LineOf(place), line => line.Used))
            .Number("quota", place => TrafficCells.Percent(LineOf(place)))
            .Number("projected", place => TrafficCells.Comparable(LineOf(place), line => line.Projected))
            .Number("p95", place => TrafficCells.ComparableRate(LineOf(place)))
            .Number("known", place => LineOf(place)?.KnownPercent)
            .Page(Request, places, usually: "host");
        HasQuotas = places.Count > 0;
        await ReadLinesAsync(rows);
        Quotas = ([.. rows.Select(LineOf).OfType<TrafficLine>()], table);

        async IAsyncEnumerable<List<QuotaPlace>> PlacesAsync(List<MonitoredHost> ordered)
        {
            await foreach (var ofHost in traffic.PlacesAsync(ordered, HttpContext.RequestAborted))
            {
                await ReadLinesAsync(needsAll ? ofHost : []);
                yield return ofHost;
            }
        }

        async Task ReadLinesAsync(List<QuotaPlace> wanted)
        {
            foreach (var host in wanted.Select(place => place.Host).Where(host => !read.ContainsKey(host.Id)))
            {
                read[host.Id] = await traffic.QuotasAsync(host, period);
            }
        }

        TrafficLine? LineOf(QuotaPlace place) => read[place.Host.Id].ElementAtOrDefault(place.Line);
    }
}
