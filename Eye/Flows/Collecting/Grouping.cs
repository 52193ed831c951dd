using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>How a named counter splits its traffic: by the networks of the source, the destination or both.</summary>
internal sealed record Grouping(Grouping.Mask? Source, Grouping.Mask? Destination)
{
    /// <summary>Reads <c>src</c>, <c>dst/24</c>, <c>src/24/56</c> or <c>src/16,dst/16</c>.</summary>
    public static Grouping Parse(string text) => text.Split(',').Aggregate(new Grouping(null, null), (sum, end) =>
        end.Split('/') switch
        {
            ["src", .. { Length: <= 2 } lengths] when sum.Source is null => sum with { Source = Mask.Parse(lengths) },
            ["dst", .. { Length: <= 2 } lengths] when sum.Destination is null => sum with { Destination = Mask.Parse(lengths) },
            _ => throw new ProbeException($"'by={text}' is not a grouping such as by=src, by=dst/24/64 or by=src/16,dst/16"),
        });

    public AddressPair GroupOf(in OneWayFlow flow) =>
        new(Source?.Apply(flow.Source) ?? default, Destination?.Apply(flow.Destination) ?? default);

    public string Describe(AddressPair group) =>
        string.Join(" to ", new[] { Source?.Describe(group.First), Destination?.Describe(group.Second) }.OfType<string>());

    internal sealed record Mask(int V4Length, int V6Length)
    {
        private const int UsualV6Subnet = 64;

        public static Mask Parse(string[] lengths) => lengths.Length == 0
            ? new(32, 128)
            : new(Network.ParseLength(lengths[0], 32), lengths.Length > 1 ? Network.ParseLength(lengths[1], 128) : UsualV6Subnet);

        public FlowAddress Apply(FlowAddress address) => address.Masked(address.IsV4 ? V4Length : V6Length);

        public string Describe(FlowAddress network) => (network.IsV4, V4Length, V6Length) switch
        {
            (true, 32, _) or (false, _, 128) => $"{network}",
            _ => $"{network}/{(network.IsV4 ? V4Length : V6Length)}",
        };
    }
}
