using System.ComponentModel;
using System.Text.Json.Serialization;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>The shape of the RFC 9457 documents that the Head writes.</summary>
internal sealed record Problem(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Type,
    string Title,
    int Status,
    [Description("The cause, for a person to read.")] string Detail,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)][Description("Of a configuration that was refused.")]
    IEnumerable<ConfigProblemJson>? Problems);
