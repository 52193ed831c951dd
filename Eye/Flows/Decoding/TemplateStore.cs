namespace Argus.Eye.Flows.Decoding;

internal sealed class TemplateStore(DecoderOptions options)
{
    public const ushort FirstTemplateId = 256;

    private readonly ExporterTable<(SessionKey, ushort), Template> _templates = new(
        capacity: 64 << 20, share: 4 << 20, options.TemplateLifetime);

    /// <summary>The session's own template, or else the one that the same exporter sent from another port.</summary>
    public Template? Find(Session session, ushort id, long now) => Own(session, id, now) ?? Borrow(session, id, now);

    public Template? Own(Session session, ushort id, long now) => _templates.Find(session.Exporter, (session.Key, id), now);

    /// <summary>Reads a template set and lists what it defines in <paramref name="learned"/>. False if it is malformed.</summary>
    public bool Learn(ReadOnlySpan<byte> set, bool isOptions, Session session, long now, List<Template> learned)
    {
        while (set.Length >= 4 && set.ContainsAnyExcept((byte)0))
        {
            var id = ReadUInt16BigEndian(set);
            if (set is [_, _, 0, 0, ..] && (session.Key.Format == FlowFormat.Ipfix || !isOptions))
            {
                // A withdrawal. UDP may deliver it out of order, so RFC 7011, 8.4 has collectors ignore it.
                set = set[4..];
                continue;
            }

            var specifiers = TemplateParser.Take(ref set, session.Key.Format, isOptions);
            var template = specifiers is null
                ? null
                : new Template(id, isOptions, specifiers, options.Elements, session.Key.Port);
            if (id < FirstTemplateId || template is not { MinLength: > 0 and <= ushort.MaxValue })
            {
                // The exporter has moved on from any earlier template with this id, which would now misread its data.
                _templates.Remove(session.Exporter, (session.Key, id));
                return false;
            }

            _templates.Set(session.Exporter, (session.Key, id), template, now, template.Size);
            session.NoteTemplate(template);
            LeaveSeriesOnConflict(session, template, now);
            learned.Add(template);
        }

        return true;
    }

    // One exporter never gives an id two meanings, so these ports' sequence numbers matched by chance.
    private void LeaveSeriesOnConflict(Session session, Template template, long now)
    {
        if (session.Siblings?.All.Exists(other => other.Series == session.Series
            && Own(other, template.Id, now) is { } theirs && theirs.Shape != template.Shape) == true)
        {
            session.Series = new();
        }
    }

    private Template? Borrow(Session session, ushort id, long now)
    {
        if (session.Siblings is not { } siblings)
        {
            return null;
        }

        Template? found = null;
        foreach (var other in siblings.All)
        {
            if (other.MayShareTemplatesWith(session) && Own(other, id, now) is { } template)
            {
                // Where two others disagree, either may be the wrong one.
                if (session.IsApartFrom(other) || (found is not null && found.Shape != template.Shape))
                {
                    return null;
                }

                found = template;
            }
        }

        return found;
    }
}
