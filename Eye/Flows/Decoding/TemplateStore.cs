using Argus.Eye.Flows.Records;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Argus.Eye.Flows.Decoding;

/// <summary>The templates of every session.</summary>
internal sealed class TemplateStore(DecoderOptions options)
{
    public const ushort FirstTemplateId = 256;

    private readonly ExporterTable<(SessionKey, ushort), Template> _templates = new(capacity: 64 << 20, share: 4 << 20, options.TemplateLifetime);
    private long _serial;

    public Template? Find(Session session, ushort id, long now) =>
        _templates.Find(session.Exporter, (session.Key, id), now) is { } template
        && template.Serial > (template.IsOptions ? session.OptionsTemplatesWithdrawn : session.TemplatesWithdrawn)
            ? template
            : null;

    /// <summary>Reads a template set and lists what it defines in <paramref name="learned"/>. False if it is malformed.</summary>
    public bool Learn(ReadOnlySpan<byte> set, bool isOptions, Session session, long now, List<Template> learned)
    {
        while (set.Length >= 4 && set.ContainsAnyExcept((byte)0))
        {
            var id = ReadUInt16BigEndian(set);
            if (set is [_, _, 0, 0, ..] && (session.Key.Format == FlowFormat.Ipfix || !isOptions))
            {
                Withdraw(session, id);
                set = set[4..];
                continue;
            }

            var specifiers = TemplateParser.Take(ref set, session.Key.Format, isOptions);
            var template = specifiers is null ? null : new Template(id, isOptions, specifiers, options.Elements) { Serial = ++_serial };
            if (id < FirstTemplateId || template is not { MinLength: > 0 and <= ushort.MaxValue })
            {
                // The exporter has moved on from any earlier template with this id, which would now misread its data.
                _templates.Remove(session.Exporter, (session.Key, id));
                return false;
            }

            _templates.Set(session.Exporter, (session.Key, id), template, now, template.Size);
            learned.Add(template);
        }

        return true;
    }

    // The id of a template set stands for all templates of that kind.
    private void Withdraw(Session session, ushort id)
    {
        switch (id)
        {
            case 2:
                session.TemplatesWithdrawn = _serial;
                break;
            case 3:
                session.OptionsTemplatesWithdrawn = _serial;
                break;
            default:
                _templates.Remove(session.Exporter, (session.Key, id));
                break;
        }
    }
}
