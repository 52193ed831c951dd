using System.Xml;

namespace Argus.Head.Fleet.Reports;

/// <summary>The attributes that make an element a series, as they were written.</summary>
internal struct SeriesMark
{
    private const int MaxLabelLength = 200;

    private string? _dataSource;
    private string? _type;
    private string? _bits;
    private string? _max;
    private string? _unit;
    private string? _graph;
    private string? _stacked;

    public readonly bool IsPresent => _dataSource is not null;

    public bool HasUnprefixedAttribute { get; private set; }

    /// <summary>Reads the current element's attributes. A prefixed one wins over its unprefixed twin.</summary>
    public static SeriesMark Read(XmlReader reader)
    {
        var mark = default(SeriesMark);
        while (reader.MoveToNextAttribute())
        {
            if (reader.NamespaceURI is "" or ReportNames.Namespace)
            {
                mark.Take(reader);
            }
        }

        reader.MoveToElement();
        return mark;
    }

    /// <param name="text">The element's content; null if it holds other elements.</param>
    /// <param name="warning">Names the series and what is wrong with it, which may still leave an unknown sample.</param>
    public readonly Sample? ToSample(string probe, string? text, LimitSettings limits, out string? warning, out bool isOverlong)
    {
        var dataSource = _dataSource.AsSpan().Trim();
        var name = string.Concat(probe, ".", dataSource);
        var (type, bits, max) = (ParseType(), ParseBits(), ParseMax());
        var longest = limits[Limit.SeriesNameLength];
        isOverlong = name.IsLongerThan(longest);
        var error = (type, bits, max, text) switch
        {
            _ when dataSource.IsEmpty => "its datasource attribute is empty",
            _ when isOverlong => $"its name is over {longest} characters {limits.Cite(Limit.SeriesNameLength)}",
            (null, _, _, _) => $"datasourcedef is {Quoted(_type)}, but must be GAUGE, COUNTER, DERIVE or ABSOLUTE",
            (_, null, _, _) => $"bits is {Quoted(_bits)}, but must be 32 or 64",
            (_, _, double.NaN, _) => $"max is {Quoted(_max)}, but must be a number",
            (_, _, _, null) => "it holds other elements, but must hold one number",
            _ => null,
        };
        if (error is not null)
        {
            warning = $"series {name.Shortened(longest)} was not stored: {error}";
            return null;
        }

        warning = SampleValue.TryParse(text, out var value)
            ? null
            : $"series {name}: {Quoted(text)} is not a number, so this sample is unknown; write it like 1234.5, with no unit";
        return new(new(name, type!.Value, bits!.Value, max, Label(_unit), Label(_graph)) { IsStacked = ParseStacked() }, value);
    }

    private void Take(XmlReader reader)
    {
        switch (reader.LocalName)
        {
            case ReportNames.DataSource: Set(ref _dataSource, reader); break;
            case ReportNames.DataSourceDef: Set(ref _type, reader); break;
            case ReportNames.Bits: Set(ref _bits, reader); break;
            case ReportNames.Max: Set(ref _max, reader); break;
            case ReportNames.Unit: Set(ref _unit, reader); break;
            case ReportNames.Graph: Set(ref _graph, reader); break;
            case ReportNames.Stacked when reader.NamespaceURI.Length > 0: _stacked = reader.Value; break;
        }
    }

    private void Set(ref string? attribute, XmlReader reader)
    {
        var unprefixed = reader.NamespaceURI.Length == 0;

        // Beside arg:datasource, a plain "max" or "bits" is the probe's own and must not cap or wrap the series.
        if (unprefixed && reader.LocalName is ReportNames.Max or ReportNames.Bits
            && reader.GetAttribute(ReportNames.DataSource) is null)
        {
            return;
        }

        HasUnprefixedAttribute |= unprefixed;
        attribute = unprefixed ? attribute ?? reader.Value : reader.Value;
    }

    private readonly SeriesType? ParseType() => _type?.Trim().ToUpperInvariant() switch
    {
        null or "" or "GAUGE" => SeriesType.Gauge,
        "COUNTER" => SeriesType.Counter,
        "DERIVE" => SeriesType.Derive,
        "ABSOLUTE" => SeriesType.Absolute,
        _ => null,
    };

    private readonly int? ParseBits() => _bits?.Trim() switch
    {
        null or "" or "64" => 64,
        "32" => 32,
        _ => null,
    };

    private readonly bool? ParseStacked() => _stacked?.Trim() switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        _ => null,
    };

    // Null for no maximum, NaN for one that cannot be read.
    private readonly double? ParseMax() => _max?.Trim() switch
    {
        null or "" or "U" => null,
        _ when double.TryParse(_max, NumberStyles.Float, CultureInfo.InvariantCulture, out var max) && double.IsFinite(max) =>
            max,
        _ => double.NaN,
    };

    private static string? Label(string? text) => string.IsNullOrWhiteSpace(text) ? null : text.Trim().Shortened(MaxLabelLength);

    private static string Quoted(string? text) => $"'{text?.Trim().Shortened(40)}'";
}
