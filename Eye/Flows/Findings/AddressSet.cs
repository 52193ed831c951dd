using Argus.Eye.Flows.Matching;

namespace Argus.Eye.Flows.Findings;

/// <summary>Many networks, as sorted ranges that do not overlap.</summary>
internal sealed class AddressSet(List<Network> networks)
{
    private readonly (UInt128 First, UInt128 Last)[] _v4 = Ranges(networks.Where(network => network.Address.IsV4));
    private readonly (UInt128 First, UInt128 Last)[] _v6 = Ranges(networks.Where(network => !network.Address.IsV4));

    public int Entries { get; } = networks.Count;

    /// <summary>
    /// Reads an address or a network from the start of each line. What follows a space, comma or semicolon is a remark.
    /// </summary>
    /// <exception cref="Probes.ProbeException">Names the line that is wrong.</exception>
    public static AddressSet Read(string path)
    {
        var networks = new List<Network>();
        LineFile.Read(path, "address list", line =>
        {
            if (line[0] != ';')
            {
                networks.Add(Network.Parse(line.Split(' ', '\t', ',', ';', '\u00A0')[0].Trim('"')));
            }
        });
        return new(networks);
    }

    public bool Holds(FlowAddress address)
    {
        var (ranges, wanted) = (address.IsV4 ? _v4 : _v6, new UInt128(address.High, address.Low));
        var (low, high) = (0, ranges.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = ranges[middle].Last < wanted ? (middle + 1, high) : (low, middle);
        }

        return low < ranges.Length && ranges[low].First <= wanted && !address.IsMissing;
    }

    private static (UInt128, UInt128)[] Ranges(IEnumerable<Network> networks)
    {
        var ranges = new List<(UInt128 First, UInt128 Last)>();
        foreach (var (address, length) in networks)
        {
            var (first, kept) = (new UInt128(address.High, address.Low), address.IsV4 ? 96 + length : length);
            ranges.Add((first, kept == 128 ? first : first | UInt128.MaxValue >> kept));
        }

        ranges.Sort((one, other) => one.First.CompareTo(other.First));
        var merged = new List<(UInt128 First, UInt128 Last)>();
        foreach (var range in ranges)
        {
            if (merged is [.., var last] && range.First <= last.Last)
            {
                merged[^1] = (last.First, UInt128.Max(last.Last, range.Last));
            }
            else
            {
                merged.Add(range);
            }
        }

        return [.. merged];
    }
}
