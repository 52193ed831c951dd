using Argus.Eye.Flows.Fields;
using Argus.Eye.Probes;

namespace Argus.Eye.Flows.Exporting;

/// <summary>A column of NEMEA's CSV. The types are those that its modules and ipfixprobe give these names.</summary>
/// <param name="Get">Null if the flow has no such value.</param>
internal sealed partial record NemeaField(string Type, string Name, FieldReader<string?> Get)
{
    public const string UsualOneWay =
        "?SRC_IP,?DST_IP,SRC_PORT,DST_PORT,PROTOCOL,BYTES,PACKETS,TIME_FIRST,TIME_LAST,"
        + "TCP_FLAGS,TOS,TTL,LINK_BIT_FIELD,DIR_BIT_FIELD";

    public const string UsualBiflow = UsualOneWay + ",BYTES_REV,PACKETS_REV,TCP_FLAGS_REV";

    private static readonly NemeaField[] Known =
    [
        new("ipaddr", "SRC_IP", (in flow) => Address(flow.Source)),
        new("ipaddr", "DST_IP", (in flow) => Address(flow.Destination)),
        new("uint16", "SRC_PORT", (in flow) => $"{flow.SourcePort}"),
        new("uint16", "DST_PORT", (in flow) => $"{flow.DestinationPort}"),
        new("uint8", "PROTOCOL", (in flow) => $"{flow.Protocol}"),
        new("uint64", "BYTES", (in flow) => $"{flow.Scaled(flow.Bytes)}"),
        new("uint64", "BYTES_REV", (in flow) => $"{flow.Scaled(flow.ReverseBytes)}"),
        new("uint32", "PACKETS", (in flow) => $"{uint.CreateSaturating(flow.Scaled(flow.Packets))}"),
        new("uint32", "PACKETS_REV", (in flow) => $"{uint.CreateSaturating(flow.Scaled(flow.ReversePackets))}"),
        new("time", "TIME_FIRST", (in flow) => Time(flow.Start)),
        new("time", "TIME_LAST", (in flow) => Time(flow.End)),
        new("uint8", "TCP_FLAGS", (in flow) => $"{(byte)flow.TcpFlags}"),
        new("uint8", "TCP_FLAGS_REV", (in flow) => $"{(byte)flow.ReverseTcpFlags}"),
        new("uint8", "TOS", (in flow) => $"{flow.Tos}"),
        new("uint8", "TTL", (in _) => "0"),
        new("uint64", "LINK_BIT_FIELD", (in _) => "1"),
        new("uint8", "DIR_BIT_FIELD", (in flow) => flow.Direction == ObservedAt.Ingress ? "1" : "0"),
        new("uint16", "VLAN_ID", (in flow) => flow.Vlan == 0 ? null : $"{flow.Vlan}"),
        new("uint32", "COUNT", (in flow) => $"{Math.Max(1, flow.MergedFlows)}"),
        new("string", "APP", (in flow) => flow.Application?.ToLowerInvariant()),
        new("string", "SERVER_NAME", (in flow) => flow.ServerName),
    ];

    /// <summary>A flow that lacks it gets a zero or an empty text, and is not left out.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Reads <c>SRC_IP,BYTES,?SERVER_NAME,?TEAM=label.team</c>.</summary>
    /// <exception cref="ProbeException">Says what is wrong.</exception>
    public static NemeaField[] ParseAll(string list, IReadOnlyList<NamedElement> elements)
    {
        NemeaField[] fields = [.. list.Split(',', StringSplitOptions.TrimEntries).Select(text => Parse(text, elements))];
        return fields.CountBy(field => field.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new ProbeException($"{twice} is named twice")
            : fields;
    }

    private static NemeaField Parse(string text, IReadOnlyList<NamedElement> elements) => text.Split('=', 2) switch
    {
        _ when text is ['?', .. var rest] => Parse(rest, elements) with { IsOptional = true },
        [var name, var source] when UniRecName().IsMatch(name) => Of(name, FlowFieldCatalog.Named(source, elements), elements),
        _ => Array.Find(Known, field => field.Name == text) ?? throw new ProbeException(
            $"'{text}' is none of {string.Join(", ", Known.Select(field => field.Name))}, nor a name for another field, "
            + "such as SRC_AS=src_as"),
    };

    private static NemeaField Of(string name, FlowField field, IReadOnlyList<NamedElement> elements) => field.Kind switch
    {
        _ when elements.FirstOrDefault(each => FlowFieldCatalog.ElementPrefix + each.Name == field.Name) is { } element =>
            Of(name, element),
        FieldKind.Address => new("ipaddr", name, (in flow) => Address(field.Get(flow).Address)),
        FieldKind.Text => new("string", name, (in flow) => field.Get(flow).Text),
        _ => new(
            $"uint{ulong.PopCount(field.Largest)}", name,
            (in flow) => field.Get(flow).Number?.ToString(CultureInfo.InvariantCulture)),
    };

    private static NemeaField Of(string name, NamedElement element)
    {
        var type = element.Type switch
        {
            ElementType.Unsigned => "uint64",
            ElementType.Signed => "int64",
            ElementType.Float => "double",
            _ => "string",
        };
        return new(type, name, (in flow) =>
            ElementField.Find(flow, element.Name) is { } value && (value.IsNumber || type == "string") ? value.ToString() : null);
    }

    private static string? Address(FlowAddress address) => address.IsMissing ? null : address.ToString();

    private static string Time(long unixMilliseconds) =>
        DateTimeOffset.FromUnixTimeMilliseconds(unixMilliseconds)
            .ToString("yyyy-MM-dd'T'HH:mm:ss.fff", CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\A[A-Za-z][A-Za-z0-9_]{0,63}\z")]
    private static partial Regex UniRecName();
}
