using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Argus.Head.Site.Api.OpenApi;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Argus.Head.Site.Api;

internal static class ApiEndpoints
{
    public static IServiceCollection AddApi(this IServiceCollection services) => services
        .AddSingleton<RequestedCharts>()
        .AddEndpointsApiExplorer().AddSingleton<IApiDescriptionProvider, RouteDescriptionProvider>()
        // Otherwise a bad body gets a 400 without its cause.
        .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(options =>
        {
            options.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower));
            options.SerializerOptions.Converters.Add(new UtcSecondsConverter());
        });

    public static void MapApi(this IEndpointRouteBuilder routes)
    {
        var api = routes.MapGroup("/api/v1");
        api.MapHosts();
        api.MapMetrics();
        api.MapChanges();
        api.MapConfig();
        api.MapAvailability();
        api.MapSeries();
        api.MapSamples();
        api.MapSeriesRemoval();
        api.MapDamage();
        api.MapGraphData();
        api.MapTraffic();
        api.MapPreviews();
        api.MapCompare();
        api.MapDashboards();
        api.MapAlerts();
        api.MapEvents();
        api.MapSources();
        api.MapEyes();
        api.MapSilences();
        api.MapAccess();
        api.MapActions();
        api.MapAccount();
        api.MapReports();
        api.MapRunningConfig();
        api.MapGet("/openapi.json", DocumentGenerator.GenerateAsync).Produces<JsonObject>()
            .Allow(AccessRule.Read, HostScope.Filtered).Describe("readOpenApi", "Read this document");
    }

    /// <summary>Writes the form of ISO 8601 that every client can read, jq and older Pythons included.</summary>
    private sealed class UtcSecondsConverter : JsonConverter<DateTimeOffset>
    {
        public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetDateTimeOffset();

        public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
            writer.WriteStringValue(Instants.Iso(value));
    }
}
