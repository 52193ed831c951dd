namespace Argus.Eye.Flows.Decoding;

/// <summary>The rates that options records have stated, by exporter, domain and what they apply to.</summary>
internal sealed class SamplingRates
{
    private readonly ExporterTable<(SessionKey, Scope), double> _rates = new(capacity: 16 << 20, share: 2 << 20, TimeSpan.FromDays(7));

    // The last answer, since the records of a set mostly share one.
    private (Session? Session, int Template, ulong? Sampler, ulong Interface) _asked;
    private double _answer;
    private bool _anyByInterface;
    private bool _anyKnown;

    public void Learn(Template template, RecordValues values, Session session, long now)
    {
        if (StatedIn(values) is not (> 0 and var rate))
        {
            return;
        }

        var field = template.Has(Field.SamplerId) ? Field.SamplerId
            : values[Field.InInterface] != 0 ? Field.InInterface
            : values[Field.TemplateId] != 0 ? Field.TemplateId
            : Field.None;
        var key = values[Field.DomainId] is not 0 and var domain ? session.Key with { Domain = (uint)domain } : session.Key;
        _rates.Set(session.Exporter, (key, new(field, field == Field.None ? 0 : values[field])), rate, now);
        if (field is Field.SamplerId or Field.InInterface)
        {
            _rates.Set(session.Exporter, (key, Scope.Latest(field)), rate, now);
        }

        _anyByInterface |= field == Field.InInterface;
        _anyKnown = true;
        _asked = default;
    }

    public double Of(Template template, RecordValues values, Session session, long now)
    {
        if (template.HasAny(Field.SamplingInterval, Field.SamplingProbability) && StatedIn(values) is > 0 and var own)
        {
            return own;
        }

        if (!_anyKnown)
        {
            return 1;
        }

        ulong? sampler = template.Has(Field.SamplerId) ? values[Field.SamplerId] : null;
        var input = _anyByInterface ? values[Field.InInterface] : 0;
        if (_asked != (session, template.Id, sampler, input))
        {
            _asked = (session, template.Id, sampler, input);
            _answer = LookUp(session, template.Id, sampler, input, now);
        }

        return _answer;
    }

    /// <summary>0 when the record states no rate.</summary>
    private static double StatedIn(RecordValues values)
    {
        double selected = values[Field.SelectedInterval];
        var bits = values[Field.SamplingProbability];
        var probability = bits > uint.MaxValue ? BitConverter.UInt64BitsToDouble(bits) : BitConverter.UInt32BitsToSingle((uint)bits);
        var rate = values[Field.SamplingInterval] != 0 ? values[Field.SamplingInterval]
            : values[Field.SamplerInterval] != 0 ? values[Field.SamplerInterval]
            : values[Field.SampleSize] != 0 && values[Field.SamplePopulation] != 0 ? (double)values[Field.SamplePopulation] / values[Field.SampleSize]
            : selected != 0 ? (selected + values[Field.SkippedInterval]) / selected
            : 1 / probability;
        return rate is >= 1 and <= uint.MaxValue ? rate : 0;
    }

    private double LookUp(Session session, ushort template, ulong? sampler, ulong input, long now)
    {
        double? Find(Scope scope) => _rates.Find(session.Exporter, (session.Key, scope), now) is > 0 and var rate ? rate : null;

        return (sampler is { } id ? Find(new(Field.SamplerId, id)) : null)
            ?? Find(new(Field.InInterface, input))
            ?? Find(new(Field.TemplateId, template))
            ?? Find(default)
            ?? (sampler is null ? Find(Scope.Latest(Field.SamplerId)) : null)
            ?? (input == 0 ? Find(Scope.Latest(Field.InInterface)) : null)
            ?? 1;
    }

    /// <summary>What a rate applies to. The default is the whole domain.</summary>
    private readonly record struct Scope(Field Field, ulong Value, bool IsLatest = false)
    {
        /// <summary>Serves the records that do not say which sampler or interface they came from.</summary>
        public static Scope Latest(Field field) => new(field, 0, IsLatest: true);
    }
}
