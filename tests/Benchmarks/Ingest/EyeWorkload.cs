using System.Buffers;
using System.Text;
using System.Xml.Linq;

namespace Argus.Benchmarks.Ingest;

/// <summary>
/// What this machine's Eye prints, for a whole fleet, with values that move. One host in fifty has full disks, and so alerts.
/// </summary>
internal sealed record EyeWorkload : Workload
{
    private const char Gap = '\uE000';

    private static readonly XNamespace Arg = "urn:argus:report:1";

    private readonly byte[][] _between;
    private readonly (bool IsCounter, bool IsDisk, bool IsPercent, decimal First)[] _values;

    public EyeWorkload(int hosts, int minutes, string printed)
        : base(hosts, minutes, IsOffStep: true)
    {
        var report = XElement.Parse(printed, LoadOptions.PreserveWhitespace);
        var marked = report.Descendants().Where(element => element.Attribute(Arg + "datasource") is not null).ToList();
        _values = [.. marked.Select(element => (
            (string?)element.Attribute(Arg + "datasourcedef") == "COUNTER",
            element.Parent!.Name == "filesystem",
            (string?)element.Attribute(Arg + "unit") == "%",
            decimal.TryParse(element.Value, out var first) ? first : 0))];
        marked.ForEach(element => element.Value = $"{Gap}");
        report.SetAttributeValue("host", Gap);
        report.SetAttributeValue("time", Gap);
        _between = [.. report.ToString(SaveOptions.DisableFormatting).Split(Gap).Select(Encoding.UTF8.GetBytes)];
    }

    public override int Series => _values.Length;

    public override void WriteReport(IBufferWriter<byte> body, int host, int minute)
    {
        body.Write(_between[0]);
        Write(body, $"host{host}");
        body.Write(_between[1]);
        Write(body, $"{DateTimeOffset.FromUnixTimeSeconds(TimeOf(host, minute)):s}Z");
        foreach (var (series, (isCounter, isDisk, isPercent, first)) in _values.Index())
        {
            var noise = Mix(host, series, minute) % 1000;
            body.Write(_between[series + 2]);
            Write(body, isCounter ? first + minute * 1000 + noise
                : isPercent ? (isDisk && host % 50 == 0 ? 91 : 30) + noise / 200m
                : first + noise);
        }

        body.Write(_between[^1]);
    }
}
