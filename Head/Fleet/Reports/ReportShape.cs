using System.Xml;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>All that the parser makes of a skeleton, so that the next report with it needs only its fills read.</summary>
internal sealed class ReportShape
{
    // A skeleton is parsed again with its fills numbered from this. A sample that stays the same is not from a fill.
    private const int FirstNumber = 1_000_000_007;

    private static readonly DateTimeOffset AfterAnyReport = new(9000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly ShapeParts _parts;
    private readonly SeriesDefinition[] _series;
    private readonly int[] _fillOfSample;
    private readonly SampleValue[] _constants;
    private readonly (string Name, string Marked, int? Fill)[] _header;
    private readonly IReadOnlyList<ProbeOutcome> _probes;
    private readonly IReadOnlyList<string> _probeNames;
    private readonly InterfaceCount _interfaces;
    private readonly bool _isCanonical;
    private bool _hasHadTree;

    private ReportShape(Report model, int[] fillOfSample, ShapeParts parts)
    {
        var text = model.Text;
        (Id, _parts, _interfaces, _isCanonical) = (text.SkeletonId!.Value, parts, model.Interfaces, model.IsCanonical);
        _constants = [.. model.Samples.Where((_, index) => fillOfSample[index] < 0).Select(sample => sample.Value)];
        var bytes = 1000 + 16 * _constants.Length;
        _fillOfSample = Shared(parts.FillsOfSamples, fillOfSample, 4 * fillOfSample.Length);
        SeriesDefinition[] series =
        [
            .. from sample in model.Samples
               let letters = sample.Name.Length + (sample.Unit?.Length ?? 0) + (sample.Graph?.Length ?? 0)
               select Shared(parts.Series, sample.Series, 150 + 2 * letters),
        ];
        _series = Shared(parts.SeriesLists, series, 8 * series.Length);
        _probes = Shared(
            parts.Probes, [.. model.Probes],
            model.Probes.Sum(probe => 100 + 2 * (probe.Name.Length + (probe.Error?.Length ?? 0))));
        _probeNames = parts.ProbeNames.Shared([.. model.ProbeNames]);
        var header = HeaderOf(text);
        _header = Shared(parts.Headers, header, header.Sum(each => 80 + 2 * (each.Name.Length + each.Marked.Length)));
        Bytes = bytes;

        T Shared<T>(Interner<T> known, T own, int size)
            where T : class
        {
            var shared = known.Shared(own);
            bytes += ReferenceEquals(shared, own) ? size : 0;
            return shared;
        }
    }

    /// <inheritdoc cref="ReportText.SkeletonId"/>
    public long Id { get; }

    public int SampleCount => _series.Length;

    /// <summary>About how much memory it takes.</summary>
    public int Bytes { get; }

    public EmptyQueries EmptyQueries { get; } = new();

    /// <summary>Null if reports with this skeleton must be parsed each time.</summary>
    /// <param name="report">One that the parser had no warning for, with its text cut.</param>
    /// <param name="attributes">How many of its fills are attribute values.</param>
    public static ReportShape? Learn(Report report, int attributes, LimitSettings limits, ShapeParts parts)
    {
        // In a comment, a CDATA section or another encoding, what looks like a fill may be none.
        var text = report.Text;
        var markup = text.Skeleton.AsSpan(ReportCutter.RootOf(text.Skeleton));
        if (markup.IndexOf("<!"u8) >= 0 || markup.IndexOf("<?"u8) >= 0
            || SavedXml.DeclaredLegacyEncoding(text.Skeleton) is not null
            || FilledNavigator.HasMark(text.Mentions("&#"u8) ? report.CreateNavigator().OuterXml : text.Xml))
        {
            return null;
        }

        var numbered = ReportParser.Parse(
            text.With(index => index < attributes ? Encoding.ASCII.GetString(text.Fill(index)) : $"{FirstNumber + index}").Join(),
            AfterAnyReport, limits);
        if (numbered.Warnings.Count + numbered.Events.Count > 0 || numbered.Samples.Length != report.Samples.Length)
        {
            return null;
        }

        var fillOfSample = new int[report.Samples.Length];
        for (var i = 0; i < fillOfSample.Length; i++)
        {
            var (sent, number) = (report.Samples[i].Value, numbered.Samples[i].Value);
            fillOfSample[i] = sent == number ? -1 : (int)(number.Mantissa - FirstNumber);
            if (sent == number && number.Real >= FirstNumber && number.Real < FirstNumber + text.FillCount)
            {
                return null;
            }
        }

        return new(report, fillOfSample, parts);
    }

    /// <summary>Null if the report deserves a warning or an error, which only the parser can word.</summary>
    public Report? Read(ReportText text, DateTimeOffset arrival, LimitSettings limits)
    {
        if (ReportHeader.TryRead(name => Attribute(name, text), limits) is not { } header
            || header.Time - arrival > ReportParser.MaxClockLead)
        {
            return null;
        }

        var samples = new Sample[SampleCount];
        for (int i = 0, constants = 0; i < samples.Length; i++)
        {
            SampleValue value;
            if (_fillOfSample[i] < 0)
            {
                value = _constants[constants++];
            }
            else if (!SampleValue.TryParse(text.Fill(_fillOfSample[i]), out value))
            {
                return null;
            }

            samples[i] = new(_series[i], value);
        }

        return new(header, arrival)
        {
            Probes = _probes,
            ProbeNames = _probeNames,
            Samples = samples,
            Interfaces = _interfaces,
            Warnings = [],
            Text = text,
            IsCanonical = _isCanonical,
            Shape = this,
        };
    }

    /// <summary>With a mark in place of each fill. For XPath alone: threads share it, and XSLT would add to its names.</summary>
    public XPathDocument TreeOf(ReportText text)
    {
        if (_parts.TreeOf(this) is { } kept)
        {
            return kept;
        }

        // Most shapes need it once, to learn which queries are empty.
        var tree = CanonicalReport.Load(text.With(FilledNavigator.MarkFor).Xml, _isCanonical);
        if (Interlocked.Exchange(ref _hasHadTree, true))
        {
            _parts.KeepTree(this, tree, text.Skeleton.Length);
        }

        return tree;
    }

    // Those without a prefix come first, as they win.
    private static (string Name, string Marked, int? Fill)[] HeaderOf(ReportText text)
    {
        using var reader = XmlReader.Create(new StringReader(text.With(FilledNavigator.MarkFor).Xml), SavedXml.ReaderSettings());
        List<(string, string, int?)> header = [];
        for (reader.MoveToContent(); reader.MoveToNextAttribute();)
        {
            if (reader.NamespaceURI is "" or ReportNames.Namespace)
            {
                header.Insert(
                    reader.NamespaceURI.Length == 0 ? 0 : header.Count,
                    (reader.LocalName, reader.Value, FilledNavigator.FillOf(reader.Value)));
            }
        }

        return [.. header];
    }

    private string? Attribute(string name, ReportText text)
    {
        foreach (var attribute in _header)
        {
            if (attribute.Name == name)
            {
                return attribute.Fill is { } fill
                    ? Encoding.ASCII.GetString(text.Fill(fill))
                    : FilledNavigator.Filled(attribute.Marked, text);
            }
        }

        return null;
    }
}
