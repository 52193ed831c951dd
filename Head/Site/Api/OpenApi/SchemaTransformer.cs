using System.ComponentModel;
using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Argus.Head.Site.Api.OpenApi;

/// <summary>Names the schemas, and says which of their fields are always there.</summary>
internal sealed class SchemaTransformer(IApiDescriptionGroupCollectionProvider routes) : IOpenApiSchemaTransformer
{
    // Generated clients use a schema's name, so it stays when its type is renamed.
    private static readonly Dictionary<Type, string> ReleasedNames = new()
    {
        [typeof(Alerting.Previews.PreviewMatch)] = "TrialMatch",
        [typeof(Alerting.Previews.PreviewReport)] = "TrialReport",
        [typeof(Alerting.Silences.SilenceWindow)] = "Period",
        [typeof(Charts.Comparisons.HostStatistics)] = "HostFigures",
        [typeof(Flows.Intake.FlowIntakeProblem)] = "FlowMishap",
        [typeof(Flows.Intake.FlowIntakeStats)] = "FlowIntakeFigures",
        [typeof(Operations.Administration.AffectedAlert)] = "EndingAlert",
        [typeof(Operations.Administration.ConfigImpact)] = "ConfigEndings",
        [typeof(Operations.Administration.TokenInUse)] = "TokenInfo",
        [typeof(Operations.Status.IngestStats)] = "IngestFigures",
        [typeof(Operations.Status.DatabaseStats)] = "DatabaseFigures",
        [typeof(Operations.Status.QueueStats)] = "QueueFigures",
    };

    private readonly HashSet<Type> _requestBodies =
    [
        .. routes.ApiDescriptionGroups.Items.SelectMany(group => group.Items).SelectMany(route => route.ParameterDescriptions)
            .Where(parameter => parameter.Source == BindingSource.Body).Select(parameter => parameter.Type),
    ];

    /// <summary>Null for anything but a record, so that it is described in place.</summary>
    public static string? NameOf(JsonTypeInfo contract)
    {
        var type = Nullable.GetUnderlyingType(contract.Type) ?? contract.Type;
        var name = type.Name.EndsWith("Json", StringComparison.Ordinal) ? type.Name[..^"Json".Length] : type.Name;
        return contract.Kind == JsonTypeInfoKind.Object ? ReleasedNames.GetValueOrDefault(type, name) : null;
    }

    /// <summary>Amends the serializer's view of a record before the library reads it.</summary>
    public void Prepare(JsonTypeInfo contract)
    {
        foreach (var field in contract.Properties)
        {
            // A handler takes null for a required field only to explain that it is missing.
            var isRequired = _requestBodies.Contains(contract.Type) && field.AssociatedParameter is { HasDefaultValue: false };
            field.IsSetNullable = field.IsGetNullable &= !isRequired;
        }
    }

    public Task TransformAsync(OpenApiSchema schema, OpenApiSchemaTransformerContext context, CancellationToken cancellationToken)
    {
        // Defaults and further formats would change the types of generated clients.
        schema.Default = null;
        schema.Format = schema.Format is "int32" or "int64" or "double" or "date-time" ? schema.Format : null;

        // The library reads only [property: Description]. A field that holds a record needs that form, as its schema is shared.
        var contract = context.JsonTypeInfo;
        var parameter = context.JsonPropertyInfo?.AssociatedParameter?.AttributeProvider as ParameterInfo;
        if (contract.Kind != JsonTypeInfoKind.Object && parameter?.GetCustomAttribute<DescriptionAttribute>() is { } attribute)
        {
            schema.Description = attribute.Description;
        }

        if (contract.Type == typeof(JsonObject))
        {
            schema.Type = JsonSchemaType.Object;
        }
        else if (schema.Enum is { Count: > 0 } values)
        {
            schema.Type = values.Contains(null!) ? JsonSchemaType.String | JsonSchemaType.Null : JsonSchemaType.String;
        }
        else if (contract.Kind == JsonTypeInfoKind.Object && !_requestBodies.Contains(contract.Type))
        {
            // A response has all its fields, even those that are null or that its constructor does not take.
            schema.Required = contract.Properties.Where(each => each is { Get: not null, ShouldSerialize: null })
                .Select(each => each.Name).ToHashSet();
        }

        return Task.CompletedTask;
    }
}
