using System.Buffers;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Argus.Benchmarks.Ingest;

/// <summary>An Eye's report for a whole fleet, with values that move. One host in fifty has full disks, and so alerts.</summary>
internal sealed partial record EyeWorkload : Workload
{
    /// <summary>Where it stands in a report, each kind of host has its number.</summary>
    public const string KindMark = "@kind@";

    private const char Gap = '\uE000';

    private static readonly XNamespace Arg = "urn:argus:report:1";

    private readonly byte[][][] _between;
    private readonly byte[][][] _fields;
    private readonly (bool IsCounter, bool IsDisk, bool IsPercent, decimal First)[] _values;

    /// <param name="kinds">Hosts of one kind have the same devices, so that their reports differ only in numbers.</param>
    public EyeWorkload(int hosts, int minutes, string printed, int kinds)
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
        Names = marked.ConvertAll(element =>
            $"{element.Ancestors(Arg + "probe").Single().Attribute("name")!.Value}."
            + $"{element.Attribute(Arg + "datasource")!.Value}");
        (Series, Kinds) = (marked.Count, kinds);
        _between = Pieces(report.ToString(SaveOptions.DisableFormatting).Split(Gap));
        _fields = Pieces(Names.Select((name, index) => $"{(index == 0 ? "" : ",")}{FieldOf(name)}="));

        static byte[][][] Pieces(IEnumerable<string> texts) =>
            [.. texts.Select(text => text.Split(KindMark).Select(Encoding.UTF8.GetBytes).ToArray())];
    }

    public int Kinds { get; }

    public IReadOnlyList<string> Names { get; }

    /// <summary>What this machine's Eye prints, with some more file systems that no other kind of host has.</summary>
    public static async Task<EyeWorkload> OfLocalEyeAsync(int hosts, int minutes, int ownMounts)
    {
        var report = XElement.Parse((await ChildProcess.RunAsync(Checkout.Eye, "--print")).Output);
        report.Elements().Where(probe => (string?)probe.Attribute("name") is not ("cpu" or "memory" or "disk" or "network"))
            .Remove();
        var first = report.Descendants("filesystem").First(each => each.HasElements);
        var mount = first.Attribute("mount")!.Value;
        foreach (var own in Enumerable.Range(0, ownMounts).Select(number => $"/srv/app{KindMark}/{number}"))
        {
            var copy = new XElement(first);
            copy.SetAttributeValue("mount", own);
            copy.Descendants().Attributes(Arg + "datasource").ToList()
                .ForEach(name => name.Value = name.Value.Replace($"[{mount}]", $"[{own}]"));
            first.AddAfterSelf(copy);
        }

        return new(hosts, minutes, report.ToString(), kinds: hosts);
    }

    /// <summary>A series' name as victoria-metrics gets it, after the p_ of its line.</summary>
    public static string FieldOf(string name) => NotInField().Replace(name, "_");

    public override void WriteReport(IBufferWriter<byte> body, int host, int minute)
    {
        Write(body, _between[0], host);
        Write(body, $"host{host}");
        Write(body, _between[1], host);
        Write(body, $"{DateTimeOffset.FromUnixTimeSeconds(TimeOf(host, minute)):s}Z");
        for (var series = 0; series < Series; series++)
        {
            Write(body, _between[series + 2], host);
            Write(body, ValueOf(host, series, minute));
        }

        Write(body, _between[^1], host);
    }

    public override void WriteLine(IBufferWriter<byte> body, int host, int minute)
    {
        Write(body, $"p,host=host{host} ");
        for (var series = 0; series < Series; series++)
        {
            Write(body, _fields[series], host);
            Write(body, ValueOf(host, series, minute));
        }

        Write(body, $" {TimeOf(host, minute)}000000000\n");
    }

    [GeneratedRegex("[^A-Za-z0-9@]")]
    private static partial Regex NotInField();

    private decimal ValueOf(int host, int series, int minute)
    {
        var ((isCounter, isDisk, isPercent, first), noise) = (_values[series], Mix(host, series, minute) % 1000);
        return isCounter ? first + minute * 1000 + noise
            : isPercent ? new((int)((isDisk && host % 50 == 0 ? 9100 : 3000) + noise / 2), 0, 0, isNegative: false, scale: 2)
            : first + noise;
    }

    private void Write(IBufferWriter<byte> body, byte[][] pieces, int host)
    {
        body.Write(pieces[0]);
        foreach (var piece in pieces.AsSpan(1))
        {
            Write(body, host % Kinds);
            body.Write(piece);
        }
    }
}
