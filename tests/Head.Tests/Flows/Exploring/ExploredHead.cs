using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Stores;

namespace Argus.Head.Tests.Flows.Exploring;

internal static class ExploredHead
{
    public const string Router = """
        <report host="router" via="eye"><probe name="snmp"><agent address="192.0.2.1"/>
          <interface index="3" name="&lt;b>wan"><alias>to &lt;i>ISP</alias><speed>10000000</speed>
            <in-bits datasource="in-bits[&lt;b>wan]" graph="Traffic on wan">1</in-bits></interface>
        </probe></report>
        """;

    /// <summary>A minute of traffic from interface 3 to 4.</summary>
    public static FlowRecord Flow(string source, string destination, ushort port, ulong bytes, int minutesAgo = 10) => new()
    {
        Exporter = FlowAddress.From(IPAddress.Parse("192.0.2.1")),
        Start = TestHead.Start.AddMinutes(-minutesAgo).ToUnixTimeMilliseconds(),
        End = TestHead.Start.AddMinutes(1 - minutesAgo).ToUnixTimeMilliseconds(),
        Source = FlowAddress.From(IPAddress.Parse(source)),
        Destination = FlowAddress.From(IPAddress.Parse(destination)),
        SourcePort = 40000,
        DestinationPort = port,
        Protocol = 6,
        Bytes = bytes,
        Packets = 1,
        Sampling = 1,
        InInterface = 3,
        OutInterface = 4,
    };

    public static async Task<TestHead> WithAsync(params IEnumerable<FlowRecord> flows)
    {
        var head = await TestHead.StartAsync();
        var store = await head.Get<FlowStores>().OpenAsync(CancellationToken.None);
        await store.AddAsync(
            new(Guid.NewGuid(), flows.Select(flow => new StoredFlow(flow, "eye", "", "", """{"site":"north"}""")).ToArray()),
            CancellationToken.None);
        return head;
    }

    /// <summary>Some fields of each row, with spaces between them and commas between the rows.</summary>
    public static async Task<string> RowsAsync(this TestHead head, string route, params string[] fields) => string.Join(
        ", ",
        (await head.GetJsonAsync($"/api/v1/flows/{route}"))["rows"]!.AsArray()
            .Select(
                row => string.Join(
                    ' ', fields.Select(field => row![field] is JsonArray key ? string.Join(' ', key) : $"{row[field]}"))));

    /// <summary>The address of the first link whose tag or text has these words.</summary>
    public static string Link(string page, string words) => WebUtility.HtmlDecode(
        Regex.Matches(page, "<a [^>]*?href=\"([^\"]*)\".*?</a>", RegexOptions.Singleline)
            .First(link => link.Value.Contains(words, StringComparison.Ordinal)).Groups[1].Value);
}
