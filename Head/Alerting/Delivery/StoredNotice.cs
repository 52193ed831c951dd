using System.Text.Json;
using System.Text.Json.Serialization;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Delivery;

/// <summary>A notice as the outbox stores it. Attributes on <see cref="Notice"/> would change the JSON of plug-ins too.</summary>
internal sealed record StoredNotice(
    [property: JsonPropertyName("kind"), JsonRequired] string Kind,
    [property: JsonPropertyName("alertId")] long AlertId,
    [property: JsonPropertyName("host"), JsonRequired] string Host,
    [property: JsonPropertyName("via")] string? Via,
    [property: JsonPropertyName("trigger"), JsonRequired] string Trigger,
    [property: JsonPropertyName("severity")] string? Severity,
    [property: JsonPropertyName("description")] string? Description,
    [property: JsonPropertyName("key")] string? Key,
    [property: JsonPropertyName("info"), JsonRequired] string Info,
    [property: JsonPropertyName("since")] DateTimeOffset Since,
    [property: JsonPropertyName("time")] DateTimeOffset Time)
{
    private static readonly JsonSerializerOptions Json = new() { RespectNullableAnnotations = true };

    public static string Write(Notice notice) => JsonSerializer.Serialize(
        new StoredNotice(
            notice.Kind.Name(), notice.AlertId, notice.Host, notice.Via, notice.Trigger, notice.Severity.Name(),
            notice.Description, notice.Key, notice.Info, notice.Since, notice.Time),
        Json);

    /// <summary>Null if the text is damaged.</summary>
    public static Notice? Parse(string json)
    {
        try
        {
            return JsonSerializer.Deserialize<StoredNotice>(json, Json)?.ToNotice();
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static T Named<T>(string name, Func<T, string> nameOf)
        where T : struct, Enum =>
        Array.FindAll(Enum.GetValues<T>(), each => nameOf(each) == name) is [var found] ? found : throw new JsonException();

    private Notice ToNotice() => new()
    {
        Kind = Named<NoticeKind>(Kind, EnumNames.Name),
        AlertId = AlertId,
        Host = Host,
        Via = Via ?? "",
        Trigger = Trigger,
        Severity = Named<Severity>(Severity ?? "Warning", EnumNames.Name),
        Description = Description ?? "",
        Key = Key ?? "",
        Info = Info,
        Since = Since,
        Time = Time,
    };
}
