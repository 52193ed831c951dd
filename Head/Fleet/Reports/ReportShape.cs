using System.Collections.Immutable;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>All that the parser makes of a skeleton, so that the next report with it needs only its fills read.</summary>
internal sealed class ReportShape
{
    // A skeleton is parsed twice, with fills that differ by this. A sample that is the same both times is not from a fill.
    private const int SecondPassOffset = 1_000_000;

    private static readonly DateTimeOffset AfterAnyReport = new(9000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Report _model;
    private readonly Sample[] _samples;
    private readonly int[] _fillOfSample;
    private readonly XPathDocument _tree;
    private readonly Dictionary<string, string> _header = [];
    private ImmutableArray<object> _neverMatching = [];

    private ReportShape(long id, Report model, int[] fillOfSample, ReportText text)
    {
        (Id, _model, _samples, _fillOfSample, Skeleton) = (id, model, [.. model.Samples], fillOfSample, text.Skeleton);
        _tree = CanonicalReport.Load(text.With(FilledNavigator.MarkFor).Xml, model.IsCanonical);
        foreach (XPathNavigator attribute in _tree.CreateNavigator()
            .Select($"/*/@*[namespace-uri() = '' or namespace-uri() = '{ReportNames.Namespace}']"))
        {
            _header[attribute.LocalName] = attribute.NamespaceURI.Length == 0
                ? attribute.Value
                : _header.GetValueOrDefault(attribute.LocalName, attribute.Value);
        }
    }

    /// <summary>Never used again in this process, so it can be remembered without keeping the shape alive.</summary>
    public long Id { get; }

    public byte[] Skeleton { get; }

    public int SampleCount => _fillOfSample.Length;

    /// <summary>Null if reports with this skeleton must be parsed each time.</summary>
    /// <param name="text">Of a report that the parser has accepted.</param>
    /// <param name="attributes">How many of its fills are attribute values.</param>
    public static ReportShape? Learn(long id, ReportText text, int attributes, LimitSettings limits)
    {
        // In a comment, a CDATA section or another encoding, what looks like a fill may be none.
        var markup = text.Skeleton.AsSpan(ReportCutter.RootOf(text.Skeleton));
        if (markup.IndexOf("<!"u8) >= 0 || markup.IndexOf("<?"u8) >= 0
            || SavedXml.DeclaredLegacyEncoding(text.Skeleton) is not null)
        {
            return null;
        }

        var (first, second) = (ParseWith(0), ParseWith(SecondPassOffset));
        if (first.Warnings.Count + first.Events.Count > 0 || FilledNavigator.HasMark(first.CreateNavigator().OuterXml))
        {
            return null;
        }

        int[] fillOfSample =
            [.. first.Samples.Zip(second.Samples, (one, other) => one.Value.Equals(other.Value) ? -1 : (int)one.Value.Real)];
        return new(id, first with { Text = text }, fillOfSample, text);

        Report ParseWith(int offset) => ReportParser.Parse(
            text.With(index => index < attributes ? Encoding.ASCII.GetString(text.Fill(index)) : $"{index + offset}").Join(),
            AfterAnyReport, limits);
    }

    /// <summary>Null if the report deserves a warning or an error, which only the parser can word.</summary>
    public Report? Read(byte[] fills, DateTimeOffset arrival, LimitSettings limits)
    {
        var text = new ReportText(Skeleton, fills);
        var header = ReportHeader.TryRead(
            name => _header.TryGetValue(name, out var value) ? FilledNavigator.Filled(value, text) : null, limits);
        if (header is not { } known || known.Time - arrival > ReportParser.MaxClockLead)
        {
            return null;
        }

        var samples = new Sample[SampleCount];
        for (var i = 0; i < samples.Length; i++)
        {
            var (series, value) = _samples[i];
            if (_fillOfSample[i] >= 0 && !SampleValue.TryParse(text.Fill(_fillOfSample[i]), out value))
            {
                return null;
            }

            samples[i] = new(series, value);
        }

        return new(known, arrival)
        {
            Probes = _model.Probes,
            ProbeNames = _model.ProbeNames,
            Samples = samples,
            Interfaces = _model.Interfaces,
            Warnings = [],
            Text = text,
            IsCanonical = _model.IsCanonical,
            Shape = this,
        };
    }

    /// <summary>For XPath alone: all threads share the tree, and a stylesheet would add to its name table.</summary>
    public FilledNavigator CreateNavigator(ReportText text) => new(_tree.CreateNavigator(), new(text));

    /// <summary>A query that found nothing without looking at any fill will find nothing in any report of this shape.</summary>
    public bool NeverMatches(object query) => _neverMatching.Contains(query, ReferenceEqualityComparer.Instance);

    /// <inheritdoc cref="NeverMatches"/>
    public void RuleOut(object query) => ImmutableInterlocked.Update(ref _neverMatching, known => known.Add(query));
}
