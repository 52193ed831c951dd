using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>Formats the keys of one answer's rows: for scripts, for people, and as a filter.</summary>
internal sealed class KeyNames(IReadOnlyList<KeyColumn> columns, SnmpDirectory directory)
{
    private const string None = "none";

    private readonly Lazy<ILookup<FlowAddress, SnmpDevice>> _devices = new(directory.All);

    public IReadOnlyList<string> Texts(IReadOnlyList<object> key) => [.. columns.Zip(key, Text)];

    public IReadOnlyList<string> Labels(IReadOnlyList<object> key) =>
        [.. columns.Zip(key, (column, value) => Label(column, value, key).OneLine())];

    public string Filter(IReadOnlyList<object> key) =>
        string.Join(" and ", columns.Zip(key, (column, value) => FilterText.Of(column.Key, value)));

    /// <summary>All labels in one line, for a legend.</summary>
    public string Line(IReadOnlyList<object> key) => string.Join(
        columns is [{ Key.Field: FlowField.Source }, { Key.Field: FlowField.Destination }] ? " → " : " · ", Labels(key));

    private static string Text(KeyColumn column, object value) => value switch
    {
        FlowAddress { IsMissing: true } when column.Key.V6Prefix == 128 => "",
        FlowAddress { IsV4: true } address when column.Key.V4Prefix < 32 => $"{address}/{column.Key.V4Prefix}",
        FlowAddress { IsV4: false } address when column.Key.V6Prefix < 128 => $"{address}/{column.Key.V6Prefix}",
        FieldValues.NoIcmp when column.Key.Field is FlowField.IcmpType or FlowField.IcmpCode => "",
        ulong direction when column.Key.Field == FlowField.Direction => FieldValues.NameOfDirection(direction) ?? "",
        _ => $"{value}",
    };

    private string Label(KeyColumn column, object value, IReadOnlyList<object> key) => (column.Key.Field, value) switch
    {
        (FlowField.Protocol, ulong number) => Protocols.NameOf((byte)number),
        (FlowField.SourcePort or FlowField.DestinationPort, 0UL) => None,
        (FlowField.SourcePort or FlowField.DestinationPort, ulong port) when ServiceOf(port, key) is { } service =>
            $"{port} ({service})",
        (FlowField.SourceAs or FlowField.DestinationAs, ulong number) => number == 0 ? None : $"AS{number}",
        (FlowField.Event, ulong number) => ((FirewallEvent)number).Word(),
        (FlowField.Exporter, FlowAddress address) when DeviceOf(key) is { } device => $"{address} ({device.Host})",
        (FlowField.InInterface or FlowField.OutInterface, ulong index) =>
            index == 0 ? None : DeviceOf(key)?.Port(index)?.Name ?? $"#{index}",
        _ => Text(column, value).NullIfEmpty() ?? None,
    };

    private string? ServiceOf(ulong port, IReadOnlyList<object> key) =>
        (byte)(ValueOf(FlowField.Protocol, key) as ulong? ?? 6) is var protocol && Ports.ArePartOf(protocol)
            ? Protocols.ServiceOf(protocol, (ushort)port)
            : null;

    private SnmpDevice? DeviceOf(IReadOnlyList<object> key) =>
        ValueOf(FlowField.Exporter, key) is FlowAddress exporter ? _devices.Value[exporter].FirstOrDefault() : null;

    private object? ValueOf(FlowField field, IReadOnlyList<object> key) =>
        columns.Zip(key).FirstOrDefault(pair => pair.First.Key == new FlowKey(field)).Second;
}
