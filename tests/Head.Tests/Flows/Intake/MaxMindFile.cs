using System.Net;
using System.Text;

namespace Argus.Head.Tests.Flows.Intake;

/// <summary>Writes a small IPv6 database of MaxMind DB format 2.0, with 32-bit records.</summary>
internal static class MaxMindFile
{
    private const int NoData = -1;

    public static byte[] AsNumber(uint number) =>
        Map(("autonomous_system_number", Number(6, number)), ("autonomous_system_organization", Text("Example")));

    public static byte[] Country(string code) =>
        Map(("country", Map(("iso_code", Text(code)), ("names", Map(("en", Text("Somewhere")))))));

    /// <param name="networks">None within another.</param>
    public static byte[] Of(params (string Network, byte[] Data)[] networks)
    {
        // A branch is a node's number, NoData, or below that the offset of its data.
        List<int[]> nodes = [[NoData, NoData]];
        List<byte> data = [];
        foreach (var (network, value) in networks)
        {
            var (bits, node) = (BitsOf(IPNetwork.Parse(network)), 0);
            foreach (var bit in bits[..^1])
            {
                if (nodes[node][bit] == NoData)
                {
                    nodes[node][bit] = nodes.Count;
                    nodes.Add([NoData, NoData]);
                }

                node = nodes[node][bit];
            }

            nodes[node][bits[^1]] = NoData - 1 - data.Count;
            data.AddRange(value);
        }

        var tree = nodes.SelectMany(node => node).SelectMany(branch =>
            BigEndian((uint)(branch >= 0 ? branch : branch == NoData ? nodes.Count : nodes.Count + 16 + NoData - 1 - branch)));
        var metadata = Map(
            ("node_count", Number(6, (uint)nodes.Count)), ("record_size", Number(5, 32)), ("ip_version", Number(5, 6)),
            ("database_type", Text("Test")),
            ("binary_format_major_version", Number(5, 2)), ("binary_format_minor_version", Number(5, 0)),
            ("build_epoch", [1, 9 - 7, 1]), ("languages", [0, 11 - 7]), ("description", Map()));
        return [.. tree, .. new byte[16], .. data, 0xAB, 0xCD, 0xEF, .. "MaxMind.com"u8, .. metadata];
    }

    private static int[] BitsOf(IPNetwork network)
    {
        var bytes = network.BaseAddress.GetAddressBytes();
        return [.. new int[128 - 8 * bytes.Length],
            .. Enumerable.Range(0, network.PrefixLength).Select(bit => bytes[bit / 8] >> 7 - bit % 8 & 1)];
    }

    private static byte[] BigEndian(uint number) => BitConverter.GetBytes(IPAddress.HostToNetworkOrder((int)number));

    private static byte[] Field(int type, int size, IEnumerable<byte> content) =>
        size < 29 ? [(byte)(type << 5 | size), .. content] : [(byte)(type << 5 | 29), (byte)(size - 29), .. content];

    /// <param name="type">5 for 16 bits, 6 for 32.</param>
    private static byte[] Number(int type, uint number) =>
        type == 5 ? Field(type, 2, BigEndian(number)[2..]) : Field(type, 4, BigEndian(number));

    private static byte[] Text(string text) => Field(2, text.Length, Encoding.ASCII.GetBytes(text));

    private static byte[] Map(params (string Key, byte[] Value)[] entries) =>
        Field(7, entries.Length, entries.SelectMany(entry => Text(entry.Key).Concat(entry.Value)));
}
