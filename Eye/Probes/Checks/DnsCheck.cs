namespace Argus.Eye.Probes.Checks;

/// <summary>Up if a name server gives records of the type asked for.</summary>
internal static class DnsCheck
{
    public const string Help = $"""
        Usage: dns NAME [OPTION...]

        Asks a name server for a record. An IP address as NAME asks for its PTR.

        Options:
          --server HOST[:PORT]     Default: the first nameserver in /etc/resolv.conf.
          --type TYPE              A, AAAA, CNAME, MX, NS, PTR, SOA, SRV or TXT. Default: A.
          --expect VALUE           Must be one of the answers. Repeatable.
          --tcp                    Ask over TCP. Otherwise only a truncated answer does.
        {CheckArguments.Help}

        Examples:
          argus-eye probe dns shop.example --server 192.0.2.53 --expect 192.0.2.1
          argus-eye probe dns shop.example --type MX --expect '10 mail.shop.example'
        """;

    public static CheckProbe Create(string[] arguments, string folder, ProbeContext context)
    {
        var words = CheckArguments.Parse(
            "dns", "one name to look up", arguments, ["--server", "--type", "--expect"], ["--tcp"], folder);
        var question = new DnsQuestion(words.Operands[0], words.One("--type"));
        var server = words.One("--server") is { } given ? DeviceAddress.Parse(given, 53) : null;
        var (expected, overTcp) = (words.Texts("--expect"), words.Has("--tcp"));
        var target = words.Operands[0] + (question.Type == "A" ? "" : $" {question.Type}")
            + (server is null ? "" : $" at {words.One("--server")}");
        return new("dns", target, words, context.Time, async (results, cancellation) =>
        {
            var address = await (server ?? SystemServer(context.System)).LocateAsync(results, cancellation);
            var reply = await new DnsExchange(address, question, results, context.Time).AskAsync(overTcp, cancellation);
            results.Elapsed("response-ms");
            var answers = new DnsReply(reply).Answers(question);
            answers.Take(20).ToList().ForEach(answer => results.Text("answer", answer));
            if (expected.FirstOrDefault(each => !answers.Any(answer => Same(question.Type, answer, each))) is { } missing)
            {
                throw new ServiceDownException($"expected {missing}, but got {string.Join(", ", answers)}");
            }
        });
    }

    private static bool Same(string type, string answer, string expected) => type switch
    {
        "TXT" => answer == expected,
        "AAAA" => IPAddress.TryParse(expected, out var address) && address.ToString() == answer,
        _ => answer.TrimEnd('.').Equals(InAscii(expected).TrimEnd('.'), StringComparison.OrdinalIgnoreCase),
    };

    private static string InAscii(string record) =>
        string.Join(' ', record.Split(' ').Select(word => DomainName.ToAscii(word) ?? word));

    private static DeviceAddress SystemServer(SystemRoot system) =>
        system.ReadLines("etc/resolv.conf").Select(SystemRoot.Fields)
            .FirstOrDefault(fields => fields is ["nameserver", _, ..]) is { } line
            ? new(line[1].Trim(), 53)
            : throw new ProbeException("/etc/resolv.conf names no nameserver; give --server");
}
