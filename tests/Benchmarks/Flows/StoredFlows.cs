using System.Text.Json.Nodes;

namespace Argus.Benchmarks.Flows;

/// <summary>Flows by way of the real Eye and Head, in the shapes that <see cref="Nfcapd"/> gives.</summary>
internal static class StoredFlows
{
    public static ChildProcess StartEye(string headUrl, TempFolder folder, LoopbackPort port, int everySeconds = 5) => new(
        Checkout.Eye,
        [
            "-u", headUrl, "-c", folder.Write("probes", $"flows --listen 127.0.0.1:{port.Number} --store\n"),
            "--name", "router", "--every", $"{everySeconds}", "--spool", folder.PathOf("spool"),
        ]);

    /// <summary>One of the counts since the Head started.</summary>
    public static async Task<long> IntakeAsync(this HeadProcess head, string figure) =>
        (long)(await head.GetJsonAsync("/api/v1/status"))["flows"]![figure]!;

    public static async Task<FlowTotals> FlowTotalsAsync(this HeadProcess head, string filter = "any")
    {
        var total = (await RankAsync(head, "proto", "bytes", filter))["total"]!;
        return new((long)total["flows"]!, (long)total["bytes"]!, (long)total["packets"]!);
    }

    public static async Task<string[]> TopFlowsAsync(
        this HeadProcess head, string by, string value = "bytes", string filter = "any") =>
    [
        .. (await RankAsync(head, by, value, filter))["rows"]!.AsArray()
            .Select(row => $"{string.Join(' ', row!["key"]!.AsArray())} {row["bytes"]} {row["packets"]} {row["flows"]}"),
    ];

    private static Task<JsonNode> RankAsync(HeadProcess head, string by, string value, string filter) =>
        head.GetJsonAsync($"/api/v1/flows/top?from=-1h&limit=10&by={by}&value={value}&filter={Uri.EscapeDataString(filter)}");
}
