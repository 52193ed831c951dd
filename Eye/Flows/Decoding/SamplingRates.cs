using System.Runtime.InteropServices;

namespace Argus.Eye.Flows.Decoding;

/// <summary>The rates that options records have stated, by exporter, domain and what they apply to.</summary>
internal sealed class SamplingRates
{
    // Stands for any port: what one port of an address states is also stored under this one.
    private const ushort AnyPort = 0;

    // An exporter that samples has sent its options within this time.
    private const long OptionsInterval = 3_600_000;
    private const long LongestSaved = 24 * OptionsInterval;

    private static readonly StatedRate Unknown = new(1, DecodeError.UnknownSamplingRate);

    private readonly ExporterTable<(SessionKey Session, Scope Scope), (StatedRate Rate, long Stated)> _rates =
        new(capacity: 16 << 20, share: 2 << 20, TimeSpan.FromDays(7));

    // The last answer, since the records of a set mostly share one. It holds for about a minute.
    private (Session? Session, Template Template, ulong? Sampler, ulong Interface, long Minute) _asked;
    private StatedRate _answer;
    private bool _anyByInterface;
    private bool _anyKnown;
    private long _restored;

    public Saved[] Save(long now) =>
    [
        .. _rates.All.Where(each => now - each.Value.Stated <= LongestSaved)
            .Select(each => new Saved(each.Exporter, each.Key.Session, each.Key.Scope, each.Value.Rate, each.Value.Stated)),
    ];

    public void Restore(ReadOnlySpan<Saved> rates, long now)
    {
        _restored = now;
        foreach (var saved in rates)
        {
            if (now - saved.Stated <= LongestSaved)
            {
                _rates.Set(saved.Exporter, (saved.Session, saved.Scope), (saved.Rate, saved.Stated), now);
                _anyByInterface |= saved.Scope.Field == Field.InInterface;
                _anyKnown = true;
            }
        }
    }

    public void Learn(Template template, RecordValues values, Session session, long now)
    {
        if (StatedRate.In(values, isOptions: true) is not { IsGiven: true } rate)
        {
            return;
        }

        var field = (values[Field.InInterface], values[Field.TemplateId]) switch
        {
            _ when template.Has(Field.SamplerId) => Field.SamplerId,
            (not 0, _) => Field.InInterface,
            (_, not 0) => Field.TemplateId,
            _ => Field.None,
        };
        var key = values[Field.DomainId] is not 0 and var domain ? session.Key with { Domain = (uint)domain } : session.Key;

        // In IPFIX a scope of domain 0 means no domain in particular.
        var isWide = template.HasSystemScope || (template.Has(Field.DomainId) && key.Domain == 0);
        var isSystem = isWide && values[Field.DomainId] == 0 && field != Field.TemplateId;
        var value = field == Field.None ? 0 : values[field];

        // Several line cards may each claim the system scope, so the rate is also stored for the domain that stated it.
        Set(key, new(field, value, field == Field.None && isSystem ? Reach.OwnSystem : default));

        // An interface's index is the same in every domain, and domain 0 stands for none in particular.
        if (isSystem || (field == Field.InInterface && key.Domain == 0))
        {
            Set(key with { Domain = 0 }, new(field, value, Reach.System));
        }

        _rates.Set(session.Exporter, default, (rate, now), now);
        _anyByInterface |= field == Field.InInterface;
        _anyKnown = true;
        _asked = default;

        void Set(SessionKey under, Scope scope)
        {
            foreach (var port in (ReadOnlySpan<ushort>)[under.Port, AnyPort])
            {
                var owner = under with { Port = port };
                _rates.Set(session.Exporter, (owner, scope), (rate, now), now);
                if (field is Field.SamplerId or Field.InInterface)
                {
                    _rates.Set(session.Exporter, (owner, scope with { Value = 0, IsLatest = true }), (rate, now), now);
                }
            }
        }
    }

    /// <param name="holdsForSet">Whether the other records of the set need not ask.</param>
    public double Of(Template template, RecordValues values, Session session, in Arrival arrival, out bool holdsForSet)
    {
        holdsForSet = arrival.ManualRate is not null;
        if (arrival.ManualRate is { } manual)
        {
            return manual;
        }

        var own = template.HasAny(Field.SamplingInterval, Field.SamplingProbability) ? StatedRate.In(values) : default;
        if (own is { IsGiven: true, Problem: null })
        {
            return own.Value;
        }

        var rate = _anyKnown ? Learned(template, values, session, arrival.Now) : default;
        holdsForSet = !template.HasAny(Field.SamplerId, Field.SamplingProbability) && !_anyByInterface && rate.Problem is null;
        if (own.IsGiven && !(rate is { IsGiven: true, Problem: null } && rate.IsReadingOf(values[Field.SamplingInterval])))
        {
            return (own with { Value = Math.Max(1, rate.Value) }).Use(arrival.Counters);
        }

        if (rate.IsGiven)
        {
            return rate.Use(arrival.Counters);
        }

        // Exporters that do not sample name sampler 0.
        return values[Field.SamplerId] != 0 ? Unknown.Use(arrival.Counters) : 1;
    }

    private StatedRate Learned(Template template, RecordValues values, Session session, long now)
    {
        ulong? sampler = template.Has(Field.SamplerId) ? values[Field.SamplerId] : null;
        var input = _anyByInterface ? values[Field.InInterface] : 0;
        if (_asked != (session, template, sampler, input, now >> 16))
        {
            _asked = (session, template, sampler, input, now >> 16);

            // The default key marks the exporters that have stated any rate.
            var hasRates = _rates.Find(session.Exporter, default, now).Rate.IsGiven;
            _answer = hasRates ? LookUp(session, template, sampler, input, now) : default;
        }

        return _answer;
    }

    private StatedRate LookUp(Session session, Template template, ulong? sampler, ulong input, long now)
    {
        var rate = Under(session.Key.Port) ?? (template.Port == session.Key.Port ? null : Under(template.Port));
        if (rate is null && session.Siblings is { } siblings)
        {
            foreach (var other in siblings.All)
            {
                if (other.SendsOptions && session.IsSameDevice(other) && !siblings.IsOtherExporter(other.Key.Port, session))
                {
                    rate = Under(other.Key.Port) ?? rate;
                }
            }
        }

        // A new port may be the exporter that sampled on another, or a second exporter that does not sample.
        return rate ?? (now - session.Began <= OptionsInterval && Under(AnyPort) is { Value: > 1 } or { Problem: not null }
            ? Unknown
            : default);

        StatedRate? Under(ushort port) =>
            (sampler is { } id ? Anywhere(port, new(Field.SamplerId, id)) : null)
            ?? Anywhere(port, new(Field.InInterface, input))
            ?? Find(port, new(Field.TemplateId, template.Id))
            ?? Find(port, default)
            ?? Find(port, new(Field.None, 0, Reach.OwnSystem))
            ?? Find(port, new(Field.None, 0, Reach.System))
            ?? (sampler is null ? Anywhere(port, new(Field.SamplerId, 0, IsLatest: true)) : null)
            ?? (input == 0 ? Anywhere(port, new(Field.InInterface, 0, IsLatest: true)) : null);

        StatedRate? Anywhere(ushort port, Scope scope) => Find(port, scope) ?? Find(port, scope with { Reach = Reach.System });

        StatedRate? Find(ushort port, Scope scope)
        {
            var key = new SessionKey(port, session.Key.Format, scope.Reach == Reach.System ? 0 : session.Key.Domain);
            var (found, stated) = _rates.Find(session.Exporter, (key, scope), now);

            // Sampling may have been turned off while the Eye was down.
            var isStale = stated <= _restored && now - _restored > OptionsInterval && found.Value > 1;
            return found.IsGiven ? found with { Problem = isStale ? DecodeError.UnknownSamplingRate : found.Problem } : null;
        }
    }

    // Written to a file as it lies in memory: a change to it or its parts needs a new version in DecoderFiles.
    [StructLayout(LayoutKind.Sequential)]
    internal readonly record struct Saved(FlowAddress Exporter, SessionKey Session, Scope Scope, StatedRate Rate, long Stated);

    internal enum Reach : byte
    {
        Domain,

        /// <summary>The whole system, as one domain stated it.</summary>
        OwnSystem,
        System,
    }

    /// <summary>What a rate applies to. The latest serves the records that name no sampler or interface.</summary>
    internal readonly record struct Scope(Field Field, ulong Value, Reach Reach = Reach.Domain, bool IsLatest = false);
}
