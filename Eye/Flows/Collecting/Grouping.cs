using Argus.Eye.Flows.Matching;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Collecting;

/// <summary>How a named counter splits its traffic: by the networks of the source, the destination or both.</summary>
internal sealed record Grouping(AddressMask? Source, AddressMask? Destination)
{
    /// <summary>Reads <c>src</c>, <c>dst/24</c>, <c>src/24/56</c> or <c>src/16,dst/16</c>.</summary>
    public static Grouping Parse(string text) => text.Split(',').Aggregate(new Grouping(null, null), (sum, end) =>
        end.Split('/') switch
        {
            ["src", .. { Length: <= 2 } lengths] when sum.Source is null => sum with { Source = AddressMask.Parse(lengths) },
            ["dst", .. { Length: <= 2 } lengths] when sum.Destination is null =>
                sum with { Destination = AddressMask.Parse(lengths) },
            _ => throw new ProbeException($"'by={text}' is not a grouping such as by=src, by=dst/24/64 or by=src/16,dst/16"),
        });

    public AddressPair GroupOf(in OneWayFlow flow) =>
        new(Source?.Apply(flow.Source) ?? default, Destination?.Apply(flow.Destination) ?? default);

    public string Describe(AddressPair group) =>
        string.Join(" to ", new[] { Source?.Describe(group.First), Destination?.Describe(group.Second) }.OfType<string>());
}
