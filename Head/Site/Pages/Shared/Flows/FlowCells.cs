using System.Text.Json;
using Argus.Eye.Contracts.Flows;
using Argus.Head.Flows.Exploring;
using Argus.Head.Flows.Filtering;

namespace Argus.Head.Site.Pages.Shared.Flows;

internal static class FlowCells
{
    public static string Bytes(double bytes) => Units.Format(bytes, "B");

    public static string Count(double count) => count < 1e6 ? $"{count:N0}" : Units.Format(count, null);

    public static string Rate(double? bitsPerSecond) => Units.Format(bitsPerSecond ?? double.NaN, "bit/s");

    public static string Percent(double percent) => percent is > 0 and < 0.05 ? "<0.1%" : $"{percent:0.0}%";

    public static string Protocol(int number) => number == 0 ? Units.Unknown : Protocols.NameOf((byte)number);

    public static string End(string? address, int port, int protocol) => address switch
    {
        _ when port == 0 || !Ports.MayBePartOf((byte)protocol) => address ?? Units.Unknown,
        not null when address.Contains(':') => $"[{address}]:{port}",
        _ => $"{address ?? Units.Unknown}:{port}",
    };

    public static DateTimeOffset Time(string iso) => DateTimeOffset.Parse(iso, CultureInfo.InvariantCulture);

    public static string Length(string start, string end) => Units.Format((Time(end) - Time(start)).TotalSeconds, "s");

    /// <summary>The fields that a record has a value for, under their names in the API.</summary>
    public static IEnumerable<(string Name, string Value)> Fields(FlowRecordJson record) =>
        from field in JsonSerializer.SerializeToElement(record, JsonSerializerOptions.Web).EnumerateObject()
        from part in field.Value.ValueKind == JsonValueKind.Object ? [.. field.Value.EnumerateObject()] : new[] { field }
        where part.Value.GetRawText() is not ("null" or "false" or "0") && field.Name != "application"
        select (
            (field.Name == "labels" ? FilterKeyword.LabelPrefix : "") + part.Name,
            part.Value.ValueKind == JsonValueKind.String ? part.Value.GetString()! : part.Value.GetRawText());

    public static IEnumerable<(string Name, string Value)> Labels(FlowRecordJson record) =>
        record.Labels?.AsObject().Select(label => (label.Key, $"{label.Value}")) ?? [];
}
