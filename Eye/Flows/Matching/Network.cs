using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Matching;

/// <summary>An IPv4 or IPv6 prefix. It holds no address of the other family.</summary>
internal readonly record struct Network(FlowAddress Address, int Length)
{
    /// <summary>Reads <c>10.0.0.0/8</c>, or one address.</summary>
    public static Network Parse(string text)
    {
        var parts = text.Split('/', 2);
        var address = FlowAddress.From(FlowAddress.ParseIP(parts[0])
            ?? throw new ProbeException($"'{text}' is not an address or a network such as 10.0.0.0/8"));
        var longest = address.IsV4 ? 32 : 128;
        var length = parts.Length == 1 ? longest : ParseLength(parts[1], longest);
        return new(address.Masked(length), length);
    }

    public static int ParseLength(string text, int longest) =>
        WholeNumber.Parse(text, 0, longest) ?? throw new ProbeException($"'/{text}' is not a prefix length from 0 to {longest}");

    public static bool AnyHolds(Network[] networks, FlowAddress address)
    {
        foreach (var network in networks)
        {
            if (address.IsV4 == network.Address.IsV4 && !address.IsMissing && address.Masked(network.Length) == network.Address)
            {
                return true;
            }
        }

        return false;
    }
}
