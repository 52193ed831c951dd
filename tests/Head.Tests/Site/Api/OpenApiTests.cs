using System.Text.Json.Nodes;
using Argus.Head.Platform.Storage;
using Argus.Head.Tests.Alerting.History;
using Argus.Head.Tests.Flows.Intake;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Api;

public class OpenApiTests
{
    private const string Config = """
        <triggers>
          <condition><name>high</name><class>XPathCondition</class>
            <parameters><expression>//*[. > 90][not(*)]</expression></parameters></condition>
          <condition><name>quota</name><class>QuotaCondition</class>
            <parameters><series>p.v</series><limit>1k</limit></parameters></condition>
          <action><name>log</name><class>LogAction</class><parameters><log-id>triggers</log-id></parameters></action>
          <trigger><name>high</name><condition>high</condition><action>log</action></trigger>
          <trigger><name>quota</name><condition>quota</condition><action>log</action></trigger>
        </triggers>
        <dashboards>
          <dashboard><name>d</name><compare><datasource>p.v</datasource></compare>
            <graph><host>h</host><datasource>p.v</datasource></graph></dashboard>
        </dashboards>
        """;

    // What an operation that only reads is called with, for the parameters that it requires and those that are named here.
    private static readonly Dictionary<string, string> Examples = new()
    {
        ["host"] = "h",
        ["datasource"] = "p.v",
        ["pattern"] = "p.*",
        ["id"] = "1",
        ["name"] = "d",
        ["expression"] = "//arg:probe",
    };

    [Fact]
    public async Task Every_route_of_the_API_has_a_summary_a_typed_answer_and_a_line_in_the_manual()
    {
        await using var head = await TestHead.StartAsync();
        var routes = head.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            .Where(route => route.RoutePattern.RawText!.StartsWith("/api/v1", StringComparison.Ordinal)).ToList();
        Assert.NotEmpty(routes);
        Assert.Empty(
            routes.Where(route => route.Metadata.GetMetadata<IEndpointSummaryMetadata>() is null)
                .Select(route => $"{route.DisplayName} needs Describe"));

        var document = await head.GetJsonAsync("/api/v1/openapi.json");
        var manual = File.ReadAllText(Checkout.PathOf("docs/api.md"));
        Assert.All(document["components"]!["schemas"]!.AsObject(), schema => Assert.Matches("^[A-Za-z]+$", schema.Key));
        Assert.All(new DocumentedClient(head.Client, document, new()).Operations.Values, operation =>
        {
            var (status, answer) = operation.Json["responses"]!.AsObject()
                .FirstOrDefault(response => response.Key.StartsWith('2'));
            var schemas = answer?["content"]?.AsObject().Select(form => form.Value!["schema"]!.AsObject()).ToList();
            Assert.True(status == "204" || (schemas is [_, ..] && schemas.TrueForAll(schema => schema.Count > 0)),
                $"{operation.Path} needs a type, Produces or Answers");
            var isList = schemas?.Exists(schema => schema["type"]?.ToString() == "array") == true;
            Assert.True(!isList || answer!["headers"]!["X-Total-Count"] is not null, $"{operation.Path} needs a ListPage");
            Assert.True(
                manual.Contains($"{operation.Path.Replace("/api/v1", "", StringComparison.Ordinal)}`", StringComparison.Ordinal),
                $"docs/api.md lacks {operation.Path}");
        });
    }

    [Fact]
    public async Task The_server_is_the_public_address_with_its_sub_path()
    {
        await using var head = await TestHead.StartAsync("<web><public-url>http://localhost/mon/</public-url></web>");

        var document = await head.GetJsonAsync("/mon/api/v1/openapi.json");

        Assert.Equal("http://localhost/mon", (string?)document["servers"]![0]!["url"]);
        Assert.NotNull(document["paths"]!["/api/v1/series"]);
    }

    [Fact]
    public async Task Every_operation_takes_and_gives_what_the_document_says()
    {
        await using var head = await TestHead.StartAsync(Config);
        var recorder = new QueryRecorder();
        head.Filter = recorder;
        await head.RestartAsync();
        await head.LiveAsync(10, i => Value("v", i == 5 ? 1 : 99, Past.ByteRate));
        var api = new DocumentedClient(await head.SignInAsync(), await head.GetJsonAsync("/api/v1/openapi.json"), recorder);

        await AddAsync(api);
        head.Get<Database>().DamagedRows.Add(new("SeriesHeads", 1, 1, "nothing"));
        foreach (var (id, operation) in api.Operations.Where(
            operation => operation.Value.Method == "get" && !api.Succeeded.Contains(operation.Key)))
        {
            var names = (operation.Json["parameters"]?.AsArray() ?? [])
                .Where(parameter => (bool?)parameter!["required"] == true || Examples.ContainsKey((string)parameter["name"]!))
                .Select(parameter => (string)parameter!["name"]!).Distinct();
            Assert.False(
                await api.CallAsync(id,
                    string.Join('&', names.Select(name => $"{name}={Examples[name]}"))) is JsonArray { Count: 0 },
                $"{id} lists nothing");
        }

        await FailAsync(api);
        await RemoveAsync(api);
        Assert.Empty(api.Operations.Keys.Except(api.Succeeded));
    }

    private static async Task AddAsync(DocumentedClient api)
    {
        const string Report =
            """<report host="h" tags="web"><probe name="p"><v datasource="v">99</v></probe>"""
            + """<probe name="q" error="broken"/></report>""";
        await api.CallAsync(
            "storeReport", body: """<report host="h" via="one"><probe name="r"><event id="1">up</event></probe></report>""");
        await api.CallAsync("storeReport", body: """<report host="h" via="two" eye="0.2.0"/>""");
        var config = $"<argus-config>{Config}<!-- edited --></argus-config>";
        await api.CallAsync("storeReport", body: Report);
        await api.CallAsync("testReport", body: Report);
        await api.CallAsync("storeFlows", bytes: Batches.Of(Batches.Flow()));
        await api.CallAsync("checkConfig", body: config);
        await api.CallAsync("saveConfig", "If-Match=*", config);
        await api.CallAsync("replayTrigger", "from=-1h");
        await api.CallAsync("testAction", "name=log", status: 204);
        await api.CallAsync("addToken", body: """{"name": "eye", "role": "eye", "hosts": "h"}""", status: 201);
        await api.CallAsync("addToken", body: """{"name": "feed", "role": "feed"}""", status: 201);
        await api.CallAsync("addUser", body: """{"name": "ann", "role": "viewer", "password": "long enough"}""", status: 201);
        await api.CallAsync("setPassword", "name=ann", """{"password": "longer still"}""", 204);
        await api.CallAsync(
            "changeOwnPassword", body: $$"""{"current": "{{TestHead.Password}}", "password": "longer still"}""", status: 204);
        await api.CallAsync("addSilence", body: """{"hosts": "h", "duration": "1h"}""", status: 201);
        var firing = (await api.CallAsync("listAlerts", "state=firing&trigger=high"))![0]!["id"];
        await api.CallAsync("acknowledgeAlert", $"id={firing}", """{"note": "on it"}""");
        await api.CallAsync("unacknowledgeAlert", $"id={firing}");
    }

    private static async Task FailAsync(DocumentedClient api)
    {
        await api.CallAsync("storeReport", body: "<report", status: 400);
        await api.CallAsync("checkConfig", body: "<argus", status: 422);
        await api.CallAsync("saveConfig", body: "<argus-config/>", status: 428);
        await api.CallAsync("listDatasources", "host=nobody", status: 404);
        await api.CallAsync("addToken", body: """{"name": "eye", "role": "eye"}""", status: 409);
    }

    private static async Task RemoveAsync(DocumentedClient api)
    {
        await api.CallAsync("removeSilence", "id=1", status: 204);
        await api.CallAsync("revokeToken", "name=eye", status: 204);
        await api.CallAsync("removeUser", "name=ann", status: 204);
        await api.CallAsync("renameDatasource", "host=h&datasource=p.v", """{"name": "p.w"}""");
        await api.CallAsync("removeDatasource", "host=h&datasource=p.w", status: 204);
        await api.CallAsync("removeMatchingDatasources", "hosts=*&pattern=p.*&state=stopped");
        await api.CallAsync("deleteDamagedRow", "table=SeriesHeads&id=1", status: 204);
        await api.CallAsync("deleteDamagedRows", status: 204);
        await api.CallAsync("retireSource", "host=h&via=one", status: 204);
        await api.CallAsync("retirePoller", "via=two");
        await api.CallAsync("renameHost", "host=h", """{"name": "g", "merge": false}""");
        await api.CallAsync("removeHost", "host=g", status: 204);
    }
}
