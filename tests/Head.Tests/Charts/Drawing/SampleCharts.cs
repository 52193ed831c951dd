using System.Text;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Limits;

namespace Argus.Head.Tests.Charts.Drawing;

/// <summary>Charts and settings made without a Head.</summary>
internal static class SampleCharts
{
    public static readonly long Start = TestHead.Start.ToUnixTimeSeconds();

    public static ChartLine Line(string label, string? unit, params double[] values) =>
        new(label, unit, new(Start + 60, 60, values, values, values));

    public static Chart Of(params ChartLine[] lines) =>
        new("Title", Start, lines[0].Rows.EndOf(lines[0].Rows.Count - 1),
            new GraphSize(600, 240).ForLines(lines.Length, LimitSettings.Defaults), lines);

    public static ConfigResult Load(string rrd) => new ConfigLoader(GraphSettings.Read)
        .Load("argus-config.xml", Encoding.UTF8.GetBytes($"<argus-config><rrd>{rrd}</rrd></argus-config>"));

    public static string Rule(string rx, string rest) => $"<datasource><rx>{rx}</rx>{rest}</datasource>";

    public static GraphSettings Settings(params string[] rules) =>
        Load($"<datasources>{string.Concat(rules)}</datasources>").Config!.Get<GraphSettings>();

    public static ConfigResult LoadOptions(string options) =>
        Load($"<datasources>{Rule(".*", $"<graph><options>{options}</options></graph>")}</datasources>");

    public static GraphOptions Options(string options) => LoadOptions(options).Config!.Get<GraphSettings>().Rules[0].Options!;

    public static SeriesInfo Info(string name, string? graph = null, string? unit = null) =>
        new(name, default, unit, graph, TestHead.Start, IsStopped: false);
}
