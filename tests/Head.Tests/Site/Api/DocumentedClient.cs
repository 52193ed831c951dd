using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace Argus.Head.Tests.Site.Api;

/// <summary>Calls operations as the OpenAPI document describes them, and holds each request and answer to it.</summary>
internal sealed class DocumentedClient(HttpClient client, JsonNode document, QueryRecorder recorder)
{
    public Dictionary<string, (string Method, string Path, JsonNode Json)> Operations { get; } = document["paths"]!.AsObject()
        .SelectMany(path => path.Value!.AsObject(), (path, method) => (Method: method.Key, Path: path.Key, Json: method.Value!))
        .ToDictionary(operation => (string)operation.Json["operationId"]!);

    public HashSet<string> Succeeded { get; } = [];

    /// <param name="arguments">Parameters by name, wherever they go: "host=web1&amp;limit=1".</param>
    public async Task<JsonNode?> CallAsync(
        string id, string arguments = "", string? body = null, int status = 200, byte[]? bytes = null)
    {
        var (method, path, operation) = Operations[id];
        var declared = operation["parameters"]?.AsArray() ?? [];
        using var request = new HttpRequestMessage { Method = new(method.ToUpperInvariant()) };
        var query = "";
        foreach (var pair in arguments.Split('&', StringSplitOptions.RemoveEmptyEntries)
            .Select(argument => argument.Split('=', 2)))
        {
            var place = (string?)declared.First(parameter => (string?)parameter!["name"] == pair[0])!["in"];
            path = path.Replace($"{{{pair[0]}}}", pair[1], StringComparison.Ordinal);
            query += place == "query" ? $"&{pair[0]}={Uri.EscapeDataString(pair[1])}" : "";
            Assert.True(place != "header" || request.Headers.TryAddWithoutValidation(pair[0], pair[1]));
        }

        request.RequestUri = new($"{document["servers"]![0]!["url"]}{path}?{query.TrimStart('&')}");
        if (body is not null)
        {
            var (type, form) = operation["requestBody"]!["content"]!.AsObject().Single();
            request.Content = new StringContent(body, Encoding.UTF8, type);
            Check(id, type, form!, body);
        }

        request.Content ??= bytes is null ? null : new ByteArrayContent(bytes);
        recorder.Names.Clear();
        using var response = await client.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True((int)response.StatusCode == status, $"{id}: {response.StatusCode}: {text}");
        var undeclared = recorder.Names.Except(declared.Select(parameter => (string)parameter!["name"]!)).ToList();
        Assert.True(undeclared.Count == 0, $"{id} reads {string.Join(", ", undeclared)}, which its Describe lacks");

        var described = operation["responses"]![$"{status}"] ?? (status >= 400 ? operation["responses"]!["default"] : null);
        Assert.True(described is not null, $"{id} does not describe {status}");
        Assert.True(response.Headers.Contains("X-Total-Count") == (described["headers"]?["X-Total-Count"] is not null),
            $"{id} misdescribes its paging");
        Succeeded.UnionWith(status < 400 ? [id] : []);
        if (response.Content.Headers.ContentType?.MediaType is not { } mediaType)
        {
            Assert.Null(described["content"]);
            return null;
        }

        return Check(id, mediaType,
            described["content"]![mediaType] ?? throw new InvalidOperationException($"{id} does not describe {mediaType}"), text);
    }

    private JsonNode? Check(string id, string mediaType, JsonNode form, string text)
    {
        var value = mediaType.EndsWith("json", StringComparison.Ordinal) ? JsonNode.Parse(text) : JsonValue.Create(text);

        // Stricter than the document, so that a field which it lacks shows too.
        var records = document["components"]!["schemas"]!.DeepClone().AsObject();
        records.ToList().ForEach(record => record.Value!["additionalProperties"] = false);
        var whole = new JsonObject { ["$defs"] = records, ["allOf"] = new JsonArray(form["schema"]!.DeepClone()) };
        var result = JsonSchema.FromText(
            whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal))
            .Evaluate(value, new() { OutputFormat = OutputFormat.List, RequireFormatValidation = true });
        var errors = result.Details.Where(each => each.HasErrors)
            .Select(each => $"{each.InstanceLocation} {each.Errors!.First()}");
        Assert.True(result.IsValid, $"{id}: {JsonSerializer.Serialize(errors)}");
        return value;
    }
}
