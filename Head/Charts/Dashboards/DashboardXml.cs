using System.Xml.Linq;

namespace Argus.Head.Charts.Dashboards;

internal static class DashboardXml
{
    /// <summary>A first dashboard, of series that every Eye reports.</summary>
    /// <param name="host">One that exists, if any does.</param>
    public static string Starter(string? host) => Section(
        new XElement("heading", "Busiest hosts"),
        new XElement("compare", new XElement("datasource", "cpu.busy-percent")),
        new XElement("compare", new XElement("datasource", "memory.used-percent"), new XElement("by", "last"),
            new XElement("view", "ranked")),
        new XElement("heading", "One host"),
        new XElement("graph", new XElement("host", host ?? "web1"), new XElement("datasource", "cpu.load-5")));

    public static string Section(params XElement[] panels) =>
        ConfigSnippet.TextOf(new XElement("dashboards", new XElement("dashboard", new XElement("name", "Overview"), panels)));
}
