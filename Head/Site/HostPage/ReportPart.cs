using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Argus.Head.Fleet.Hosts;

namespace Argus.Head.Site.HostPage;

/// <summary>What a stylesheet has printed for one probe.</summary>
/// <param name="Probe">Null for what a user's stylesheet prints outside the probes' sections.</param>
/// <param name="Lines">Roughly how tall it is.</param>
/// <param name="IsWide">Whether it needs the page's whole width.</param>
internal sealed record ReportPart(ReportSource Source, string? Probe, string Html, int Lines, bool IsWide)
{
    private const string Wide = ".panels, thead th:nth-child(10), .needs-60, .needs-65, .needs-70, .needs-73, .needs-100";

    /// <param name="linksOf">Gives null if the host has no such series.</param>
    public static List<ReportPart> Split(
        ReportSource source, bool isOverdue, string html, Func<string, SeriesLinks?> linksOf, Func<string, string?> linkOfPort)
    {
        var body = new HtmlParser().ParseDocument($"<!DOCTYPE html><body>{html}").Body!;
        List<ReportPart> parts = [];
        var other = new StringBuilder();
        foreach (var node in body.ChildNodes)
        {
            if (node is IElement section && ProbeOf(section) is { } probe)
            {
                AddOther();
                LinkValues(section, datasource => linksOf($"{probe}.{datasource}"));
                LinkPorts(section, linkOfPort);
                if (isOverdue && source.Job is not null && section.QuerySelector(".status.ok") is { } badge)
                {
                    (badge.ClassName, badge.TextContent) = ("status stale", "overdue");
                }

                var lines = section.QuerySelectorAll("tr, p").Count(line => line.Closest("details:not([open])") is null);
                parts.Add(new(source, probe, section.OuterHtml, lines, section.QuerySelector(Wide) is not null));
            }
            else
            {
                other.Append(AngleSharp.FormatExtensions.ToHtml(node));
            }
        }

        AddOther();
        return parts;

        void AddOther()
        {
            if (!string.IsNullOrWhiteSpace(other.ToString()))
            {
                parts.Add(new(source, null, other.ToString(), 0, IsWide: true));
            }

            other.Clear();
        }
    }

    private static string? ProbeOf(IElement section) => section.ClassList.Contains("probe")
        ? section.Children.FirstOrDefault(child => child.LocalName == "h2")?.TextContent.Trim()
        : null;

    private static void LinkValues(IElement section, Func<string, SeriesLinks?> linksOf)
    {
        foreach (var value in section.QuerySelectorAll("[data-series]"))
        {
            var datasource = value.GetAttribute("data-series")!.Trim();
            value.RemoveAttribute("data-series");
            if (value.LocalName != "th" && value.QuerySelector("a, table") is null
                && !string.IsNullOrWhiteSpace(value.TextContent) && linksOf(datasource) is { } links)
            {
                var link = Link(value, links.Page);
                link.ClassName = "value ranged";
                link.SetAttribute("title", $"Graph of {datasource}");
                AddBell(link, links);
            }
        }
    }

    private static void AddBell(IElement value, SeriesLinks links)
    {
        if (links.Alert is not null)
        {
            var (both, bell) = (value.Owner!.CreateElement("span"), value.Owner.CreateElement("a"));
            (both.ClassName, bell.ClassName) = ("linked", "bell");
            bell.SetAttribute("href", links.Alert);
            bell.SetAttribute("title", links.AlertLabel);
            value.Before(both);
            both.Append(value, bell);
        }
    }

    private static void LinkPorts(IElement section, Func<string, string?> linkOf)
    {
        foreach (var cell in section.QuerySelectorAll("[data-port]"))
        {
            if (linkOf(cell.GetAttribute("data-port")!) is { } address)
            {
                Link(cell, address);
            }
        }
    }

    private static IElement Link(IElement cell, string address)
    {
        var link = cell.Owner!.CreateElement("a");
        link.ClassName = "ranged";
        link.SetAttribute("href", address);
        link.Append([.. cell.ChildNodes]);
        cell.Append(link);
        return link;
    }
}
