using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>Turns the serializer's own contracts into JSON Schemas. Each record is named once and referred to.</summary>
internal sealed class SchemaCatalog(JsonSerializerOptions serializer)
{
    private readonly Dictionary<Type, string> _names = [];

    public JsonObject Named { get; } = [];

    /// <param name="isAnswer">
    /// An answer has all its fields, even those that are null. A request needs only those without a default.
    /// </param>
    public JsonObject Of(Type type, bool isAnswer, bool isNullable = false)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
        {
            return Of(underlying, isAnswer, isNullable: true);
        }

        var contract = serializer.GetTypeInfo(type);
        var schema = contract.Kind switch
        {
            JsonTypeInfoKind.Object => new() { ["$ref"] = $"#/components/schemas/{NameOf(contract, isAnswer)}" },
            JsonTypeInfoKind.Enumerable => new() { ["type"] = "array", ["items"] = Of(contract.ElementType!, isAnswer) },
            JsonTypeInfoKind.Dictionary =>
                new() { ["type"] = "object", ["additionalProperties"] = Of(contract.ElementType!, isAnswer) },
            _ => Scalar(contract),
        };
        return isNullable ? OrNull(schema) : schema;
    }

    private static JsonObject OrNull(JsonObject schema)
    {
        if (schema["type"] is not JsonValue type || schema.ContainsKey("enum"))
        {
            return new() { ["anyOf"] = new JsonArray(schema, new JsonObject { ["type"] = "null" }) };
        }

        schema["type"] = new JsonArray((string?)type, "null");
        return schema;
    }

    private static JsonObject Scalar(JsonTypeInfo contract) => Type.GetTypeCode(contract.Type) switch
    {
        _ when contract.Type.IsEnum =>
            new() { ["type"] = "string", ["enum"] = contract.GetJsonSchemaAsNode()["enum"]!.DeepClone() },
        _ when contract.Type == typeof(DateTimeOffset) => new() { ["type"] = "string", ["format"] = "date-time" },
        TypeCode.Int32 => new() { ["type"] = "integer", ["format"] = "int32" },
        TypeCode.Int64 => new() { ["type"] = "integer", ["format"] = "int64" },
        TypeCode.Double => new() { ["type"] = "number", ["format"] = "double" },
        TypeCode.Decimal => new() { ["type"] = "number" },
        _ =>
            JsonSerializerOptions.Default.GetJsonSchemaAsNode(contract.Type,
                new() { TreatNullObliviousAsNonNullable = true }) as JsonObject ?? [],
    };

    private string NameOf(JsonTypeInfo contract, bool isAnswer)
    {
        var type = contract.Type;
        if (!_names.TryGetValue(type, out var name))
        {
            name = type.Name.EndsWith("Json", StringComparison.Ordinal) ? type.Name[..^"Json".Length] : type.Name;
            _names[type] = name = _names.ContainsValue(name)
                ? (type.DeclaringType?.Name ?? type.Namespace?.Split('.')[^1]) + name
                : name;
            Named.Add(name, Record(contract, isAnswer));
        }

        return name;
    }

    private JsonObject Record(JsonTypeInfo contract, bool isAnswer)
    {
        var (properties, required) = (new JsonObject(), new JsonArray());
        foreach (var field in contract.Properties.Where(field => field.Get is not null))
        {
            var isRequired = isAnswer ? field.ShouldSerialize is null : field.AssociatedParameter is { HasDefaultValue: false };
            var schema = properties[field.Name] = Of(
                field.PropertyType, isAnswer, field.IsGetNullable && (isAnswer || !isRequired));
            if (field.AssociatedParameter?.AttributeProvider?.GetCustomAttributes(typeof(DescriptionAttribute),
                false) is [DescriptionAttribute note])
            {
                schema["description"] = note.Description;
            }

            if (isRequired)
            {
                required.Add(field.Name);
            }
        }

        var record = new JsonObject { ["type"] = "object", ["properties"] = properties, ["required"] = required };
        if (contract.UnmappedMemberHandling == JsonUnmappedMemberHandling.Disallow)
        {
            record["additionalProperties"] = false;
        }

        return record;
    }
}
