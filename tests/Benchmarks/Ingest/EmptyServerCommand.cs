using System.CommandLine;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Argus.Benchmarks.Ingest;

/// <summary>The Head's web server and nothing else: the least that a report can cost.</summary>
internal sealed class EmptyServerCommand : Command
{
    private readonly Argument<int> _port = new("PORT");

    public EmptyServerCommand()
        : base("empty-server", "Reads each request's body and answers 200")
    {
        Hidden = true;
        Arguments.Add(_port);
        SetAction((parsed, stopping) => RunAsync(parsed.GetValue(_port)));
    }

    /// <summary>With the Head's settings for the runtime.</summary>
    public static ChildProcess Start(int port) => new(
        Path.Combine(AppContext.BaseDirectory, "Benchmarks"), ["empty-server", $"{port}"],
        new() { ["DOTNET_TieredPGO"] = "0", ["DOTNET_ThreadPool_UnfairSemaphoreSpinLimit"] = "0" });

    private static Task RunAsync(int port)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls($"http://127.0.0.1:{port}");
        var app = builder.Build();
        app.Run(context => context.Request.BodyReader.CopyToAsync(Stream.Null));
        return app.RunAsync();
    }
}
