using Argus.Head.Fleet.Availability;
using Argus.Head.Fleet.Hosts;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Argus.Head.Site.Tables;

namespace Argus.Head.Site.Pages;

[Allow(AccessRule.Read, HostScope.Filtered)]
internal sealed class AvailabilityModel(HostRegistry hosts, AvailabilityReader reader) : SitePage
{
    public string Search => Request.Parameters.Text("q") ?? "";

    /// <summary>How many results in a row it takes to change a check's state.</summary>
    public int Results { get; private set; }

    public List<CheckUptime> Rows { get; private set; } = [];

    public List<(CheckUptime Row, Outage Outage)> Outages { get; private set; } = [];

    public static string Length(long? milliseconds) =>
        milliseconds >= 1000 ? Durations.Describe(TimeSpan.FromMilliseconds(milliseconds.Value)) : "–";

    public static string NameOf(Check check) =>
        check.IsReporting ? "reporting" : $"{check.Probe} {check.Name}{(check.Via is "" ? "" : $" via {check.Via}")}";

    // Rounded down, so that only a period with no outage shows 100%.
    public static string Share(double? percent) => percent is { } known ? $"{Math.Floor(known * 1000) / 1000:0.###}%" : "unknown";

    protected override void Load()
    {
        var query = reader.QueryOf(Request.Parameters);
        var list = reader.List(AvailabilityReader.Search(hosts.VisibleTo(Caller.Hosts), Search), query);
        Results = query.Results;
        Paging = Paging.Of(Request, 200, list.Count);
        Rows = reader.Read(list, Paging.Skipped, Paging.Size);
        Outages = [.. from row in Rows from outage in row.Uptime.Outages orderby outage.Began descending select (row, outage)];
    }
}
