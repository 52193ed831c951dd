using System.Xml;

namespace Argus.Head.Fleet.Import.Dumps;

/// <summary>Reads the elements that rrdtool and RRD4J both write, in one pass, and keeps only the numbers.</summary>
internal sealed class DumpReader(XmlReader xml)
{
    private const long LatestTime = 253_402_300_799;

    private readonly List<DumpSource> _sources = [];
    private readonly List<DumpArchive> _archives = [];
    private long? _step;
    private long? _lastUpdate;

    private (int Line, int Column) Position => (((IXmlLineInfo)xml).LineNumber, ((IXmlLineInfo)xml).LinePosition);

    /// <exception cref="XmlException">It is not a whole dump.</exception>
    public Dump Read()
    {
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "rrd")
        {
            throw Problem($"the root element is <{xml.LocalName.Shortened(40)}>, but that of `rrdtool dump` is <rrd>");
        }

        foreach (var child in Children())
        {
            switch (child)
            {
                case "step":
                    _step = Whole(int.MaxValue);
                    break;
                case "lastupdate":
                    _lastUpdate = Whole(LatestTime);
                    break;
                case "ds" when _archives.Count == 0:
                    ReadSource();
                    break;
                case "rra":
                    ReadArchive();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        // A second dump in the file, or a damaged gzip trailer, shows only at the end.
        xml.MoveToContent();
        return _archives.Exists(archive => archive.IsUsable)
            ? new(_lastUpdate ?? throw Problem("the dump has no <lastupdate>"), _sources, _archives)
            : throw Problem($"the dump has no <rra> of {string.Join(", ", DumpArchive.UsableFunctions)}");
    }

    private void ReadSource()
    {
        var (name, type) = ("", "");
        foreach (var child in Children())
        {
            switch (child)
            {
                case "name":
                    name = Text();
                    break;
                case "type":
                    type = Text().ToUpperInvariant();
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        if (name.Length == 0 || _sources.Exists(source => source.Name == name))
        {
            throw Problem(name.Length == 0 ? "a <ds> has no <name>" : $"two <ds> are named {name.Shortened(40)}");
        }

        _sources.Add(new(name, type switch
        {
            "COUNTER" or "DCOUNTER" => SeriesType.Counter,
            "DERIVE" or "DDERIVE" => SeriesType.Derive,
            "ABSOLUTE" => SeriesType.Absolute,
            _ => SeriesType.Gauge,
        }));
    }

    private void ReadArchive()
    {
        if (_step is not { } step || _sources.Count == 0)
        {
            throw Problem("<step> and at least one <ds> must come before <rra>");
        }

        var (function, steps, columns) = ("", 0L, _sources.ConvertAll(_ => new List<double>()));
        foreach (var child in Children())
        {
            switch (child)
            {
                case "cf":
                    function = Text().ToUpperInvariant();
                    break;
                case "pdp_per_row":
                    steps = Whole(int.MaxValue / step);
                    break;
                case "database":
                    ReadRows(columns);
                    break;
                default:
                    xml.Skip();
                    break;
            }
        }

        _archives.Add(function.Length > 0 && steps > 0 && columns[0].Count > 0
            ? new(function, steps, steps * step, columns)
            : throw Problem("an <rra> lacks its <cf>, its <pdp_per_row> or its rows"));
    }

    private void ReadRows(List<List<double>> columns)
    {
        foreach (var row in Children())
        {
            var (start, count) = (Position, 0);
            foreach (var _ in Children())
            {
                var value = Number();
                columns.ElementAtOrDefault(count++)?.Add(value);
            }

            if (count != columns.Count)
            {
                throw Problem($"a <{row.Shortened(40)}> has {count.Counted("value")}, "
                    + $"but the dump has {columns.Count.Counted("data source")}", start);
            }
        }
    }

    /// <summary>The names of the current element's children. The caller reads or skips each.</summary>
    private IEnumerable<string> Children()
    {
        var isEmpty = xml.IsEmptyElement;
        xml.Read();
        if (isEmpty)
        {
            yield break;
        }

        while (xml.MoveToContent() == XmlNodeType.Element)
        {
            yield return xml.LocalName;
        }

        xml.ReadEndElement();
    }

    private string Text() => xml.ReadElementContentAsString().Trim();

    private double Number()
    {
        var (start, text) = (Position, Text());
        return DumpNumber.TryParse(text, out var value) ? value : throw Problem($"'{text.Shortened(40)}' is not a number", start);
    }

    private long Whole(long most)
    {
        var (start, name, text) = (Position, xml.LocalName, Text());
        return long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var value) && value > 0
            && value <= most
            ? value
            : throw Problem($"<{name}> is '{text.Shortened(40)}', but must be a whole number from 1 to {most}", start);
    }

    private XmlException Problem(string cause, (int Line, int Column)? at = null) =>
        new(cause, null, (at ?? Position).Line, (at ?? Position).Column);
}
