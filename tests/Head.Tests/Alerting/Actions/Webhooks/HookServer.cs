using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Argus.Head.Tests.Alerting.Actions.Webhooks;

/// <summary>A webhook's receiver on a free loopback port.</summary>
internal sealed class HookServer : IAsyncDisposable
{
    private WebApplication _app = null!;

    public string Url => $"{_app.Urls.Single()}/secret-path";

    /// <summary>Chooses the status from the request's body.</summary>
    public Func<string, int> Status { get; set; } = _ => 200;

    /// <summary>Its clock stands where a test's Head starts.</summary>
    public Dictionary<string, string> Headers { get; } = new()
    {
        ["Date"] = TestHead.Start.ToString("R", CultureInfo.InvariantCulture),
    };

    public ConcurrentQueue<(string Method, string Body, int Status)> Requests { get; } = [];

    public IEnumerable<string> Taken => Requests.Where(request => request.Status == 200).Select(request => request.Body);

    public static async Task<HookServer> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrel().UseUrls("http://127.0.0.1:0");
        var server = new HookServer { _app = builder.Build() };
        server._app.Run(server.AnswerAsync);
        await server._app.StartAsync();
        return server;
    }

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var body = await reader.ReadToEndAsync();
        context.Response.StatusCode = Status(body);
        foreach (var (name, value) in Headers)
        {
            context.Response.Headers[name] = value;
        }

        Requests.Enqueue((context.Request.Method, body, context.Response.StatusCode));
        await context.Response.WriteAsync($"at {context.Request.Path}");
    }
}
