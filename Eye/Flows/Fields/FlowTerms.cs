namespace Argus.Eye.Flows.Fields;

/// <summary>The words that stand for a record's coded values in JSON. Reading an unknown one throws a FormatException.</summary>
internal static class FlowTerms
{
    private static readonly string?[] Formats = ["netflow5", "netflow9", "ipfix", "sflow5"];
    private static readonly string?[] Directions = [null, "ingress", "egress"];
    private static readonly string?[] Events = [null, "created", "torn-down", "denied", "alert", "updated"];

    public static string? Of(FlowFormat format) => Formats[(int)format];

    public static string? Of(ObservedAt direction) => Directions[(int)direction];

    public static string? Of(FirewallEvent happened) => Events[(int)happened];

    public static string? Of(AclId acl) => acl == default ? null : acl.ToString();

    public static FlowFormat Format(string? word) => (FlowFormat)IndexOf(Formats, word);

    public static ObservedAt Direction(string? word) => (ObservedAt)IndexOf(Directions, word);

    public static FirewallEvent Event(string? word) => (FirewallEvent)IndexOf(Events, word);

    public static AclId Acl(string? text) => text is null ? default : Convert.FromHexString(text.Replace("-", "")) switch
    {
        { Length: 12 } bytes =>
            new(ReadUInt32BigEndian(bytes), ReadUInt32BigEndian(bytes.AsSpan(4)), ReadUInt32BigEndian(bytes.AsSpan(8))),
        _ => throw new FormatException("expected three hashes"),
    };

    private static int IndexOf(string?[] words, string? word) => Array.IndexOf(words, word) is >= 0 and var index
        ? index
        : throw new FormatException($"expected one of {string.Join(", ", words.OfType<string>())}");
}
