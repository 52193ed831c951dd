using Argus.Eye.Flows.Applications.Names;

namespace Argus.Eye.Flows.Decoding;

/// <summary>Turns the records of a data set into flows, or learns from them if they are options.</summary>
internal sealed class DataSetReader(RunningTotals totals, SamplingRates rates, IFlowSink sink)
{
    // A delegate is called with one jump, and an interface with two.
    private readonly Adder _add = sink.Add;
    private readonly RecordValues _values = new();
    private readonly TextPool _texts = new();
    private readonly AsaConnections _connections = new();
    private readonly TwinTracker _twins = new(sink);

    // By address alone, because routers send their table of names from a domain of its own.
    private readonly ExporterTable<ApplicationTag, string> _applications = new(
        capacity: 32 << 20, share: 4 << 20, TimeSpan.FromDays(7));

    private ServerNames? _serverNames;

    private delegate void Adder(in FlowRecord flow);

    /// <summary>Gives the number of records.</summary>
    public int Read(ReadOnlySpan<byte> set, Template template, Session session, ExportClock clock, in Arrival arrival)
    {
        // If an exporter counts traffic as it enters, its post counters repeat the same traffic.
        if (template.WithoutPostSpares is { } strict && (session.CountsOnEntry = session.CountsOnEntry || HasBytes(set, strict)))
        {
            template = strict;
        }

        _values.Begin(template);
        session.SendsFlows |= !template.IsOptions;
        var flow = new FlowRecord { Exporter = session.Exporter, Format = session.Key.Format, Domain = session.Key.Domain };
        var (count, hasOneRate) = (0, false);
        for (; set.Length >= template.MinLength; count++)
        {
            var length = _values.Read(template, set);
            if (length == 0)
            {
                arrival.Counters.Count(DecodeError.BadRecord);
                break;
            }

            if (template.IsOptions)
            {
                Learn(set, template, session, arrival.Now);
            }
            else
            {
                FlowFields.Fill(ref flow, template, _values, set);
                (flow.Start, flow.End) = FlowTimes.Of(template, _values, clock, session.BootTime);
                flow.Sampling =
                    count > 0 && hasOneRate ? flow.Sampling : rates.Of(template, _values, session, arrival, out hasOneRate);
                flow.IsRepeat = template.CountsByInitiator && _connections.IsRepeat(flow);
                if (template.HasTotals)
                {
                    totals.Subtract(ref flow, template, _values, clock.Sequence, arrival);
                }

                if (template.HasAny(Field.User, Field.ServerName))
                {
                    FillNames(ref flow, set, arrival.Now);
                }

                if (flow.Direction == ObservedAt.Unknown)
                {
                    _add(flow);
                }
                else
                {
                    PassDirected(flow, template, session, arrival);
                }
            }

            set = set[length..];
        }

        return count;
    }

    private void PassDirected(in FlowRecord flow, Template template, Session session, in Arrival arrival)
    {
        var vrf = template.Has(Field.Vrf) ? (uint)_values[Field.Vrf] + 1 : 0;
        var hasSpan = template.Has(Field.Start) || template.Has(Field.StartUptime) || template.Has(Field.Duration);
        _twins.Pass(flow, new(session, vrf, hasSpan), arrival);
    }

    private bool HasBytes(ReadOnlySpan<byte> set, Template template)
    {
        _values.Begin(template);
        while (set.Length >= template.MinLength && _values.Read(template, set) is not 0 and var length)
        {
            if (_values[Field.Bytes] != 0)
            {
                return true;
            }

            set = set[length..];
        }

        return false;
    }

    private void FillNames(ref FlowRecord flow, ReadOnlySpan<byte> record, long now)
    {
        flow.User = _texts.Get(_values.Bytes(Field.User, record));
        flow.ServerName = _values.Bytes(Field.ServerName, record).TrimEnd((byte)0) is { IsEmpty: false } name
            ? (_serverNames ??= new()).Of(name)
            : null;
        flow.ApplicationId = ApplicationTag.From(_values.Bytes(Field.ApplicationId, record));
        flow.Application = _texts.Get(_values.Bytes(Field.ApplicationName, record))
            ?? (flow.ApplicationId == default ? null : _applications.Find(flow.Exporter, flow.ApplicationId, now));
    }

    private void Learn(ReadOnlySpan<byte> record, Template template, Session session, long now)
    {
        session.SendsOptions = true;
        rates.Learn(template, _values, session, now);
        if (_values[Field.BootTime] != 0)
        {
            session.BootTime = (long)_values[Field.BootTime];
        }

        if (template.Has(Field.ApplicationId) && _texts.Get(_values.Bytes(Field.ApplicationName, record)) is { } name)
        {
            _applications.Set(
                session.Exporter, ApplicationTag.From(_values.Bytes(Field.ApplicationId, record)), name, now, 2 * name.Length);
        }
    }
}
