using System.Xml;

namespace Argus.Head.Fleet.Reports;

/// <summary>Reads a report in one pass, without building a tree.</summary>
internal sealed class ReportParser(XmlReader reader, LimitSettings limits)
{
    private const int MaxWarnings = 50;

    public static readonly TimeSpan MaxClockLead = TimeSpan.FromMinutes(5);

    private static readonly Limit[] BelowRoot =
        [Limit.ReportDepth, Limit.ReportElements, Limit.AttributesPerElement, Limit.SeriesNameLength];

    private readonly int _maxDepth = limits[Limit.ReportDepth];
    private readonly int _maxElements = limits[Limit.ReportElements];
    private readonly List<ProbeOutcome> _probes = [];
    private readonly List<Sample> _samples = [];
    private readonly HashSet<string> _seriesNames = [];
    private readonly List<string> _warnings = [];
    private readonly List<ReportEvent> _events = [];
    private InterfaceCount _interfaces;
    private int _elements;
    private long _attributes;
    private bool _hasNamespace;
    private int _warningsLeftOut;
    private bool _hasOverlongSeriesName;
    private bool _isCanonical = true;

    /// <exception cref="InvalidReportException">Nothing of it can be stored.</exception>
    public static Report Parse(ReadOnlySpan<byte> body, DateTimeOffset arrival, LimitSettings? limits = null)
    {
        try
        {
            return Parse(SavedXml.Decode(body), arrival, limits ?? LimitSettings.Defaults);
        }
        catch (XmlException error)
        {
            throw new InvalidReportException(SavedXml.Explain(error, ""));
        }
    }

    /// <summary>Reads a report that was accepted before, whatever the limits are now.</summary>
    public static Report Parse(string xml, DateTimeOffset arrival) =>
        Parse(new SavedText(xml, null), arrival, LimitSettings.Widest);

    /// <summary>Whether both give the same for all but the values of the root's attributes.</summary>
    public static bool ReadsAlike(LimitSettings one, LimitSettings other) => BelowRoot.All(limit => one[limit] == other[limit]);

    private static Report Parse(SavedText saved, DateTimeOffset arrival, LimitSettings limits)
    {
        if (AttributeScan.FindCrowded(saved.Text, limits[Limit.AttributesPerElement]) is >= 0 and var offset)
        {
            var before = saved.Text.AsSpan(0, offset);
            var cause = $"an element has too many attributes {limits.Cite(Limit.AttributesPerElement)}";
            throw new InvalidReportException(
                new(before.Count('\n') + 1, offset - before.LastIndexOf('\n'), cause), Limit.AttributesPerElement);
        }

        try
        {
            using var reader = XmlReader.Create(new StringReader(saved.Text), SavedXml.ReaderSettings());
            return new ReportParser(reader, limits)
                .ReadReport(saved, DateTimeOffset.FromUnixTimeMilliseconds(arrival.ToUnixTimeMilliseconds()));
        }
        catch (XmlException error)
        {
            throw new InvalidReportException(SavedXml.Explain(error, saved.Text));
        }
    }

    private Report ReadReport(SavedText saved, DateTimeOffset arrival)
    {
        reader.MoveToContent();
        if (!IsOurs(ReportNames.Report))
        {
            var space = reader.NamespaceURI.Length > 0 ? $" in {reader.NamespaceURI.Shortened(80).OneLine()}" : "";
            throw reader.Refusal(
                $"the root element is <{reader.LocalName.Shortened(80)}>{space}, "
                    + $"but must be <report> in {ReportNames.Namespace} or in no namespace");
        }

        _hasNamespace = reader.NamespaceURI.Length > 0;
        var header = ReportHeader.Read(reader, limits);
        var time = PlausibleTime(header.Time ?? arrival, arrival);
        Warn(saved.Warning);
        ReadProbes(time, arrival);
        return new(header, arrival)
        {
            Time = time,
            Probes = _probes,
            ProbeNames = [.. _probes.Select(probe => probe.Name.Bounded()).Distinct()],
            Events = _events,
            Samples = [.. _samples],
            Interfaces = _interfaces,
            HasOverlongSeriesName = _hasOverlongSeriesName,
            Warnings = _warningsLeftOut == 0 ? _warnings : [.. _warnings, $"and {_warningsLeftOut.Counted("more warning")}"],
            Text = ReportText.Whole(saved.Text.TrimStart()),
            IsCanonical = _isCanonical,
        };
    }

    private DateTimeOffset PlausibleTime(DateTimeOffset stated, DateTimeOffset arrival)
    {
        if (stated - arrival <= MaxClockLead)
        {
            return stated;
        }

        Warn($"the host's clock is {Durations.Describe(stated - arrival)} ahead of the Head's, so the time of arrival was used");
        return arrival;
    }

    private void ReadProbes(DateTimeOffset time, DateTimeOffset arrival)
    {
        string? probe = null;
        Advance();
        while (!reader.EOF)
        {
            if (reader.NodeType != XmlNodeType.Element)
            {
                Advance();
                continue;
            }

            probe = reader.Depth == 1 ? ReadProbeStart() : probe;
            _isCanonical &= reader.Depth == 1 || reader.NamespaceURI != ReportNames.Namespace
                || (IsEvent() && reader.Prefix.Length > 0);
            _isCanonical &= !reader.HasAttributes || reader.GetAttribute(ReportNames.Health) is null;
            if (probe is "network" or "snmp" && reader is { Depth: 2, LocalName: "interface" })
            {
                CountInterface(isPort: probe == "snmp");
            }

            if (probe is not null && reader.HasAttributes && SeriesMark.Read(reader) is { IsPresent: true } mark)
            {
                ReadSample(probe, mark);
            }
            else if (probe is not null && IsEvent())
            {
                _events.Add(ReportEvent.Read(reader, probe, time, arrival, ReadAllText, Warn));
            }
            else
            {
                Advance();
            }
        }
    }

    private void CountInterface(bool isPort) => _interfaces = new(_interfaces.All + 1, _interfaces.Ports + (isPort ? 1 : 0));

    private string? ReadProbeStart()
    {
        if (!IsOurs(ReportNames.Probe))
        {
            Warn($"<{reader.Name.Shortened(80)}> stands outside any probe, so no series or event was taken from it");
            return null;
        }

        if (reader.GetAttribute(ReportNames.Name)?.Trim() is not { Length: > 0 } name)
        {
            throw reader.Refusal("a probe has no name attribute, or an empty one");
        }

        var error = reader.GetAttribute(ReportNames.Error);
        _probes.Add(new(name, string.IsNullOrWhiteSpace(error) ? null : error));

        // No series fits after a name this long, and each would otherwise copy all of it.
        return name.Shortened(limits[Limit.SeriesNameLength] * 2 + 2);
    }

    private void ReadSample(string probe, SeriesMark mark)
    {
        _isCanonical &= !mark.HasUnprefixedAttribute;
        var read = mark.ToSample(probe, ReadText(), limits, out var warning, out var isOverlong);
        _hasOverlongSeriesName |= isOverlong;
        Warn(warning);
        if (read is not { } sample)
        {
            return;
        }

        if (_seriesNames.Add(sample.Name))
        {
            _samples.Add(sample);
        }
        else
        {
            Warn($"series {sample.Name} stands more than once; only its first value was stored");
        }
    }

    /// <summary>The element's text; or null, with the reader on the child, if it holds an element.</summary>
    private string? ReadText()
    {
        var isEmpty = reader.IsEmptyElement;
        var first = "";
        StringBuilder? joined = null;
        for (Advance(); !isEmpty && reader.NodeType != XmlNodeType.EndElement; Advance())
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    return null;
                case XmlNodeType.Comment or XmlNodeType.ProcessingInstruction:
                    break;
                case var _ when first.Length == 0:
                    first = reader.Value;
                    break;
                default:
                    (joined ??= new(first)).Append(reader.Value);
                    break;
            }
        }

        return joined?.ToString() ?? first;
    }

    private string ReadAllText()
    {
        var (depth, text) = (reader.IsEmptyElement ? int.MaxValue : reader.Depth, new StringBuilder());
        for (Advance(); reader.Depth > depth; Advance())
        {
            text.Append(reader.NodeType is XmlNodeType.Comment or XmlNodeType.ProcessingInstruction ? "" : reader.Value);
        }

        return text.ToString();
    }

    private void Advance()
    {
        if (!reader.Read()
            || reader.NodeType is not (XmlNodeType.Element or XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
        {
            return;
        }

        if (reader.Depth >= _maxDepth && reader.NodeType == XmlNodeType.Element)
        {
            throw reader.Refusal(
                $"elements are nested more than {_maxDepth} deep {limits.Cite(Limit.ReportDepth)}", Limit.ReportDepth);
        }

        // Each costs memory in the tree, however few bytes it takes in the report.
        if (++_elements > _maxElements || (_attributes += reader.AttributeCount) > 2L * _maxElements)
        {
            var what = _elements > _maxElements
                ? "too many elements"
                : "more than twice as many attributes as it may have elements";
            throw reader.Refusal($"the report has {what} {limits.Cite(Limit.ReportElements)}", Limit.ReportElements);
        }
    }

    // Without a prefix, only its attributes tell an event from an element that a probe happens to call so.
    private bool IsEvent() => reader.LocalName == ReportNames.Event && reader.NamespaceURI switch
    {
        ReportNames.Namespace => true,
        "" when reader.Depth == 2 => reader.GetAttribute(ReportNames.Severity) is "info" or "warning" or "critical"
            || (!_hasNamespace && reader.GetAttribute(ReportNames.Id) is not null),
        _ => false,
    };

    private bool IsOurs(string name)
    {
        _isCanonical &= reader.NamespaceURI == ReportNames.Namespace;
        return reader.LocalName == name && reader.NamespaceURI is "" or ReportNames.Namespace;
    }

    private void Warn(string? warning)
    {
        if (warning is not null && _warnings.Count < MaxWarnings)
        {
            _warnings.Add(warning.OneLine());
        }
        else if (warning is not null)
        {
            _warningsLeftOut++;
        }
    }
}
