namespace Argus.Eye.Flows.Decoding;

/// <summary>Reads the records of a template set or an options template set.</summary>
internal static class TemplateParser
{
    /// <summary>Takes one template from the start of <paramref name="rest"/>; null when it is malformed.</summary>
    public static List<FieldSpecifier>? Take(ref ReadOnlySpan<byte> rest, FlowFormat format, bool isOptions)
    {
        var headerLength = isOptions ? 6 : 4;
        if (rest.Length < headerLength)
        {
            return null;
        }

        int count = ReadUInt16BigEndian(rest[2..]);
        int scopes = isOptions ? ReadUInt16BigEndian(rest[4..]) : 0;
        if (isOptions && format == FlowFormat.NetFlow9)
        {
            // Version 9 gives the scopes and the options as lengths in bytes.
            (scopes, count) = (count / 4, count / 4 + scopes / 4);
        }
        else if (scopes > count)
        {
            return null;
        }

        rest = rest[headerLength..];
        var specifiers = new List<FieldSpecifier>();
        while (specifiers.Count < count)
        {
            var hasEnterprise = format == FlowFormat.Ipfix && rest is [>= 0x80, ..];
            var size = hasEnterprise ? 8 : 4;
            if (rest.Length < size)
            {
                return null;
            }

            var (id, length) = (ReadUInt16BigEndian(rest), ReadUInt16BigEndian(rest[2..]));
            var isScope = specifiers.Count < scopes;
            specifiers.Add(hasEnterprise
                ? new(ReadUInt32BigEndian(rest[4..]), (ushort)(id & 0x7FFF), length)
                : new(0, isScope && format == FlowFormat.NetFlow9 ? ElementOfScope(id) : id, length) { IsScope = isScope });
            rest = rest[size..];
        }

        return specifiers;
    }

    // Version 9 numbers its scopes apart from its fields, though some exporters put a field's number there.
    private static ushort ElementOfScope(ushort scope) => scope switch
    {
        1 => InformationElements.ExportingProcess,
        2 => 10,
        5 => 145,
        < 5 => 0,
        _ => scope,
    };
}
