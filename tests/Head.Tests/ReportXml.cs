using System.Security;

namespace Argus.Head.Tests;

/// <summary>Builds the XML of test reports.</summary>
internal static class ReportXml
{
    public static string Report(string host, string probes, string attributes = "") => $"""
        <arg:report xmlns:arg="urn:argus:report:1" host="{SecurityElement.Escape(host)}" {attributes}>{probes}</arg:report>
        """;

    public static string Probe(string name, string content, string attributes = "") =>
        $"""<arg:probe name="{SecurityElement.Escape(name)}" {attributes}>{content}</arg:probe>""";

    public static string Value(string dataSource, object value, string attributes = "") =>
        FormattableString.Invariant(
            $"""<value arg:datasource="{SecurityElement.Escape(dataSource)}" {attributes}>{value}</value>""");

    public static string Disk(string mount, double usedPercent) => FormattableString.Invariant(
        $"""<filesystem mount="{SecurityElement.Escape(mount)}"><used-percent>{usedPercent}</used-percent></filesystem>""");

    public static string At(DateTimeOffset time) => $"time=\"{time.ToUnixTimeSeconds()}\"";
}
