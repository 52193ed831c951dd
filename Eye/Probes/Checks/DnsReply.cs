namespace Argus.Eye.Probes.Checks;

/// <summary>Reads a name server's reply, trusting none of its lengths or pointers.</summary>
internal sealed class DnsReply(byte[] message)
{
    private const int MaxNameSteps = 256;

    private int _at = DnsQuestion.HeaderLength;

    /// <summary>The records of the type asked for, as a zone file writes them; at least one.</summary>
    public List<string> Answers(DnsQuestion question)
    {
        if ((message[3] & 15) is > 0 and var code)
        {
            throw new ServiceDownException("the server answered " + code switch
            {
                1 => "FORMERR: it did not understand the question",
                2 => "SERVFAIL: it could not find out",
                3 => "NXDOMAIN: there is no such name",
                4 => "NOTIMP: it does not take such questions",
                5 => "REFUSED",
                _ => $"with error {code}",
            });
        }

        for (var left = (message[4] << 8) | message[5]; left > 0; left--)
        {
            Name();
            Take(4);
        }

        List<string> answers = [];
        for (var left = (message[6] << 8) | message[7]; left > 0; left--)
        {
            Name();
            var type = Number();
            Take(6);
            var end = Number() + _at;
            if (type == question.TypeCode)
            {
                answers.Add(Value(question.Type, end));
            }

            Take(end - _at);
        }

        answers.Sort(StringComparer.Ordinal);
        return answers.Count > 0 ? answers : throw new ServiceDownException($"the answer holds no {question.Type} record");
    }

    private static ServiceDownException Malformed() => new("the answer is malformed");

    private string Value(string type, int end) => type switch
    {
        "A" => new IPAddress(Take(4)).ToString(),
        "AAAA" => new IPAddress(Take(16)).ToString(),
        "MX" => $"{Number()} {Name()}",
        "SRV" => $"{Number()} {Number()} {Number()} {Name()}",
        "SOA" => $"{Name()} {Name()} {ReadUInt32BigEndian(Take(4))}",
        "TXT" => Text(end),
        _ => Name(),
    };

    private string Text(int end)
    {
        List<byte> text = [];
        while (_at < end)
        {
            text.AddRange(Take(Take(1)[0]));
        }

        return Encoding.UTF8.GetString([.. text]);
    }

    private string Name()
    {
        List<string> labels = [];
        int? resume = null;
        for (var step = 0; step < MaxNameSteps; step++)
        {
            var length = Take(1)[0];
            if (length == 0)
            {
                _at = resume ?? _at;
                return labels.Count == 0 ? "." : string.Join('.', labels);
            }

            if (length >= 0xC0)
            {
                var target = ((length & 0x3F) << 8) | Take(1)[0];
                (resume, _at) = (resume ?? _at, target);
            }
            else
            {
                labels.Add(Encoding.ASCII.GetString(Take(length)));
            }
        }

        throw Malformed();
    }

    private int Number() => ReadUInt16BigEndian(Take(2));

    private ReadOnlySpan<byte> Take(int count)
    {
        _at += count;
        return count >= 0 && _at <= message.Length ? message.AsSpan(_at - count, count) : throw Malformed();
    }
}
