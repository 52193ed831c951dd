using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Fleet.Selection;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Pages.Times;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class AvailabilityModel(HostRegistry hosts, AvailabilityReader reader, FleetQuery fleet) : SitePage
{
    private const int PageSize = 200;

    public string Search => Request.Parameters.Text("q") ?? "";

    /// <summary>How many results in a row it takes to change a check's state.</summary>
    public int Results { get; private set; }

    public List<CheckUptime> Rows { get; private set; } = [];

    /// <summary>Null if only the page's rows had to be worked out.</summary>
    public Coverage? Coverage { get; private set; }

    public (List<(CheckUptime Row, Outage Outage)> Rows, Table Table) Outages { get; private set; }

    public static string Length(long? milliseconds) =>
        milliseconds >= 1000 ? Durations.Describe(TimeSpan.FromMilliseconds(milliseconds.Value)) : "–";

    public static string NameOf(Check check) =>
        check.IsReporting ? "reporting" : $"{check.Probe} {check.Name}{(check.Via is "" ? "" : $" via {check.Via}")}";

    // Rounded down, so that only a period with no outage shows 100%.
    public static string Share(double? percent) => percent is { } known ? $"{Math.Floor(known * 1000) / 1000:0.###}%" : "unknown";

    protected override UsualRange UsualRange => new("30 d", "-30d");

    protected override async Task LoadAsync()
    {
        var query = reader.QueryOf(Request.Parameters);
        var chosen = AvailabilityReader.Search(hosts.VisibleTo(Caller.Hosts), Search);
        Results = query.Results;
        if (Request.Parameters.Text("sort") is null or "host")
        {
            ReadOnePage(chosen, query);
        }
        else
        {
            await ReadAllAsync(chosen, query);
        }

        Outages = new RowList<(CheckUptime Row, Outage Outage)>(
                new("outages", "Outages"), each => $"{each.Row.Host.Name} {NameOf(each.Row.Check)} {each.Outage.Reason}")
            .Number("began", each => each.Outage.Began)
            .Text("host", each => each.Row.Host.Name)
            .Text("check", each => NameOf(each.Row.Check))
            .Text("reason", each => each.Outage.Reason)
            .Number("down", each => each.Outage.Down)
            .Page(Request, Rows.SelectMany(row => row.Uptime.Outages, (row, outage) => (row, outage)), usually: "began");
    }

    private void ReadOnePage(List<MonitoredHost> chosen, AvailabilityQuery query)
    {
        var byName = chosen.OrderBy(host => host.Name, NaturalOrder.Instance);
        var isReversed = Request.Parameters.Text("sort") is not null
            && Request.Parameters.Choice<SortOrder>("order") == SortOrder.Desc;
        var list = reader.List(isReversed ? byName.Reverse() : byName, query);
        Paging = Paging.Of(Request, PageSize, list.Count);
        Rows = reader.Read(list, Paging.Skipped, Paging.Size);
    }

    private async Task ReadAllAsync(List<MonitoredHost> chosen, AvailabilityQuery query)
    {
        List<CheckUptime> all = [];
        Coverage = await fleet.VisitAsync(
            chosen, host => all.AddRange(reader.Read(reader.List([host], query), 0, int.MaxValue)), fleet.TimeLimit,
            HttpContext.RequestAborted);
        var (rows, table) = new RowList<CheckUptime>(
                new("checks", "Availability") { IsMain = true, PageSize = PageSize }, row => row.Host.Name)
            .Text("check", row => NameOf(row.Check))
            .Number("available", row => row.Uptime.Percent, SortOrder.Asc)
            .Number("outages", row => row.Uptime.Outages.Count)
            .Number("down", row => row.Uptime.Down)
            .Number("between", row => row.Uptime.MeanBetweenOutages, SortOrder.Asc)
            .Number("unknown", row => row.Uptime.Unknown)
            .Page(Request, all);
        (Rows, Paging) = (rows, table.Paging!);
    }
}
