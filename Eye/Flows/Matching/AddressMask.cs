namespace Argus.Eye.Flows.Matching;

/// <summary>How much of an address to keep, in each family.</summary>
internal sealed record AddressMask(int V4Length, int V6Length)
{
    private const int UsualV6Subnet = 64;

    /// <param name="lengths">None, that of IPv4, or both.</param>
    public static AddressMask Parse(string[] lengths) => lengths.Length == 0
        ? new(32, 128)
        : new(Network.ParseLength(lengths[0], 32), lengths.Length > 1 ? Network.ParseLength(lengths[1], 128) : UsualV6Subnet);

    public FlowAddress Apply(FlowAddress address) => address.Masked(address.IsV4 ? V4Length : V6Length);

    public string Describe(FlowAddress network) => (network.IsV4, V4Length, V6Length) switch
    {
        (true, 32, _) or (false, _, 128) => $"{network}",
        _ => $"{network}/{(network.IsV4 ? V4Length : V6Length)}",
    };
}
