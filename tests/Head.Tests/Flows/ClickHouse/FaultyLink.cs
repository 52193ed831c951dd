using Argus.Head.Flows.Settings;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Argus.Head.Tests.Flows.ClickHouse;

/// <summary>
/// A proxy before the cluster that can lose the answer to one write, which ClickHouse has carried out. Of rows it delivers half.
/// </summary>
internal sealed class FaultyLink(LoopbackCluster cluster) : IAsyncDisposable
{
    private readonly WebApplication _app = Build();
    private readonly HttpClient _client = new(
        new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero });
    private int _writesLeft;

    public void FailAtWrite(int number) => _writesLeft = number;

    public async Task<ClickHouseSettings> StartAsync(ClickHouseSettings direct)
    {
        _app.Run(ForwardAsync);
        await _app.StartAsync();
        return direct with { Urls = [new($"{_app.Urls.Single()}/0"), new($"{_app.Urls.Single()}/1")] };
    }

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _client.Dispose();
    }

    private static WebApplication Build()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        return builder.Build();
    }

    private async Task ForwardAsync(HttpContext context)
    {
        using var received = new MemoryStream();
        await context.Request.Body.CopyToAsync(received);
        var (body, hasRows) = (received.ToArray(), context.Request.Query.ContainsKey("query"));
        var fails = (hasRows || !body.AsSpan().StartsWith("SELECT"u8)) && Interlocked.Decrement(ref _writesLeft) == 0;
        using var content = new ByteArrayContent(fails && hasRows ? body[..(body.Length / 2)] : body);
        using var answer = await _client.PostAsync(
            $"{cluster.UrlOf(context.Request.Path == "/0" ? 0 : 1)}{context.Request.QueryString}", content);
        context.Response.StatusCode = fails ? StatusCodes.Status502BadGateway : (int)answer.StatusCode;
        await answer.Content.CopyToAsync(context.Response.Body);
    }
}
