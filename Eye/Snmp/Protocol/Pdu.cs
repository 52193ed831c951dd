using System.Formats.Asn1;

namespace Argus.Eye.Snmp.Protocol;

internal enum PduType
{
    Get = 0,
    GetNext = 1,
    Response = 2,
    GetBulk = 5,
    Report = 8,
}

/// <param name="Name">Null if the device garbled it.</param>
internal sealed record Variable(Oid? Name, SnmpValue Value);

internal sealed record Request(PduType Type, IReadOnlyList<Oid> Names, int Repetitions = 0)
{
    public void Write(AsnWriter writer, int id)
    {
        using var pdu = writer.PushSequence(new Asn1Tag(TagClass.ContextSpecific, (int)Type));
        writer.WriteInteger(id);
        writer.WriteInteger(0);
        writer.WriteInteger(Type == PduType.GetBulk ? Repetitions : 0);
        using var list = writer.PushSequence();
        foreach (var name in Names)
        {
            using var variable = writer.PushSequence();
            writer.WriteObjectIdentifier(name.ToString());
            writer.WriteNull();
        }
    }
}

/// <summary>A protocol data unit of RFC 3416, as received.</summary>
/// <param name="ErrorIndex">Counts the request's names from 1.</param>
internal sealed record Pdu(PduType Type, int Id, int Error, int ErrorIndex, IReadOnlyList<Variable> Variables)
{
    public const int TooBig = 1;
    public const int NoSuchName = 2;
    public const int AuthorizationError = 16;

    private const int TagBase = 0xA0;

    public static Pdu Read(BerReader outer)
    {
        var whole = outer.Read();
        var reader = new BerReader(whole.Contents);
        var (id, error, index) = (reader.ReadInteger(), reader.ReadInteger(), reader.ReadInteger());
        List<Variable> variables = [];
        for (var list = reader.ReadSequence(); list.HasMore;)
        {
            variables.Add(ReadVariable(list.ReadSequence()));
        }

        return new((PduType)((int)whole.Tag - TagBase), id, error, index, variables);
    }

    private static Variable ReadVariable(BerReader reader)
    {
        Oid? name = null;
        try
        {
            name = reader.Read() is { Tag: BerTag.ObjectIdentifier } first ? Oid.Decode(first.Contents) : null;
            return new(name, reader.Read());
        }
        catch (InvalidDataException)
        {
            // The enclosing length was sound, so the variables that follow are still readable.
            return new(name, new(BerTag.Null, ArraySegment<byte>.Empty));
        }
    }
}
