using System.Security.Cryptography;

namespace Argus.Eye.Probes.Checks;

/// <summary>A query as RFC 1035 writes it.</summary>
internal sealed class DnsQuestion
{
    public const int HeaderLength = 12;

    private readonly byte[] _section;

    public DnsQuestion(string name, string? type)
    {
        var address = (name.Contains(':') || name.Count('.') == 3) && IPAddress.TryParse(name, out var parsed) ? parsed : null;
        Type = type?.ToUpperInvariant() ?? (address is null ? "A" : "PTR");
        TypeCode = Type switch
        {
            "A" => 1,
            "NS" => 2,
            "CNAME" => 5,
            "SOA" => 6,
            "PTR" => 12,
            "MX" => 15,
            "TXT" => 16,
            "AAAA" => 28,
            "SRV" => 33,
            _ => throw new ProbeException("--type must be A, AAAA, CNAME, MX, NS, PTR, SOA, SRV or TXT"),
        };
        var labels = Labels(address is null ? name : Reversed(address.GetAddressBytes()));
        _section =
            [.. labels.SelectMany(label => Encoding.ASCII.GetBytes(label).Prepend((byte)label.Length)), 0, 0, TypeCode, 0, 1];
    }

    public string Type { get; }

    public byte TypeCode { get; }

    /// <summary>With a new identifier, and asking for recursion.</summary>
    public byte[] NewQuery() => [.. RandomNumberGenerator.GetBytes(2), 1, 0, 0, 1, 0, 0, 0, 0, 0, 0, .. _section];

    private static string Reversed(byte[] address) => address.Length == 4
        ? $"{address[3]}.{address[2]}.{address[1]}.{address[0]}.in-addr.arpa"
        : $"{string.Join('.', Convert.ToHexStringLower(address).Reverse())}.ip6.arpa";

    private static string[] Labels(string name)
    {
        const string Rule = "the name must look like shop.example, with labels of 1 to 63 characters and 253 in all";
        var ascii = DomainName.ToAscii(name) ?? throw new ProbeException(Rule);
        var labels = ascii == "." ? [] : (ascii.EndsWith('.') ? ascii[..^1] : ascii).Split('.');
        return ascii.TrimEnd('.').Length <= 253 && labels.All(label => label.Length is > 0 and < 64 && label.All(IsInName))
            ? labels
            : throw new ProbeException(Rule);
    }

    private static bool IsInName(char character) => char.IsAsciiLetterOrDigit(character) || character is '-' or '_' or '*';
}
