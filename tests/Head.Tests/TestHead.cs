using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;
using Argus.Head.Hosting;
using Argus.Head.Operations.OwnEye;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Clock;
using Argus.Head.Platform.Configuration;
using Argus.Head.Platform.Storage;
using Argus.Head.Platform.Text;
using Argus.Head.Site.Auth;
using Argus.Head.Tests.Site.Pages;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;

namespace Argus.Head.Tests;

/// <summary>A whole Head in this process, on a free loopback port, with a clock that the test moves.</summary>
internal sealed class TestHead : IAsyncDisposable
{
    /// <summary>A midnight, so that it is on a boundary of every archive.</summary>
    public static readonly DateTimeOffset Start = new(2026, 1, 5, 0, 0, 0, TimeSpan.Zero);

    public const string Password = "correct horse battery";

    private readonly List<HttpClient> _clients = [];
    private WebApplication? _app;
    private int _tokens;
    private string? _listensAs;

    public TestHead() => Clock = new(Time);

    public TempFolder Folder { get; } = new();

    /// <summary>The true time.</summary>
    public FakeTimeProvider Time { get; } = new(Start);

    /// <summary>The Head's own clock, which is <see cref="Time"/> until it is stepped.</summary>
    public SteppingClock Clock { get; }

    public ConcurrentQueue<string> Log { get; } = [];

    public HttpClient Client { get; private set; } = null!;

    /// <summary>Runs around every request from the next start on.</summary>
    public IStartupFilter? Filter { get; set; }

    /// <summary>From the next start on. By default time may leap without the Head taking that for a stall.</summary>
    public TimeSpan ShortestStall { get; set; } = TimeSpan.MaxValue;

    /// <summary>Changes what the Head is started with, from the next start on.</summary>
    public Func<HeadOptions, HeadOptions> Options { get; set; } = options => options;

    /// <summary>Replaces services, from the next start on.</summary>
    public Action<IServiceCollection> Services { get; set; } = _ => { };

    public string ConfigFile => Folder.PathOf("argus-config.xml");

    /// <param name="config">What goes inside argus-config; null for no file.</param>
    /// <param name="listensAs">Where the Head believes that it listens, when it decides on local mode.</param>
    public static async Task<TestHead> StartAsync(string? config = null, string? listensAs = null)
    {
        var head = new TestHead { _listensAs = listensAs };
        if (config is not null)
        {
            head.WriteConfig(config);
        }

        await head.RestartAsync();
        return head;
    }

    public void StepClock(TimeSpan step) => Clock.Step(step);

    public T Get<T>()
        where T : notnull => _app!.Services.GetRequiredService<T>();

    public async Task RestartAsync(TimeSpan offFor = default)
    {
        await StopAsync();
        Time.Advance(offFor);
        var loaded = File.Exists(ConfigFile) ? HeadSections.Loader.Load(ConfigFile) : HeadSections.Loader.Defaults(ConfigFile);
        Assert.True(loaded.Config is not null, string.Join('\n', loaded.Problems));
        var options = new HeadOptions(
            "http://127.0.0.1:0", new(Folder.Path), loaded.Config, FileStamp.Of(ConfigFile), HasOwnEye: false);
        options = Options(options);
        _app = HeadApplication.Build(options, services => Services(WithoutSelfWatch(services)
            .AddSingleton<TimeProvider>(Clock)
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<LocalMode>(provider, _listensAs ?? options.Urls))
            .AddSingleton(
                provider => new HeadClock(Clock, provider.GetRequiredService<Database>()) { ShortestStall = ShortestStall })
            .Add(Filter is null ? [] : [ServiceDescriptor.Singleton(Filter)])
            .RemoveAll<ILoggerProvider>()
            .AddSingleton<ILoggerProvider>(new RecordingLog(Log))));
        await _app.StartAsync();
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(_app.Urls.Single()) };
    }

    /// <summary>A client with no cookies or token, which follows no redirect.</summary>
    public HttpClient NewClient()
    {
        _clients.Add(
            new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false }) { BaseAddress = Client.BaseAddress });
        return _clients[^1];
    }

    /// <summary>A client that holds a new token. This ends local mode.</summary>
    public async Task<HttpClient> TokenClientAsync(Role role, string? hosts = null)
    {
        var client = NewClient();
        client.DefaultRequestHeaders.Authorization = new(
            "Bearer", await Get<TokenStore>().AddAsync(Actor.CommandLine, $"token{++_tokens}", role, hosts));
        return client;
    }

    /// <summary>Signs <see cref="Client"/>, or another, in as a user named after the role. This ends local mode.</summary>
    public async Task<HttpClient> SignInAsync(Role role = Role.Admin, HttpClient? client = null)
    {
        client ??= Client;
        if (!Get<UserStore>().List().Any(user => user.Name == role.Word()))
        {
            await Get<UserStore>().AddAsync(Actor.CommandLine, role.Word(), role, Password);
        }

        using var response = await client.SubmitAsync("/sign-in", ("name", role.Word()), ("password", Password));
        Assert.True((int)response.StatusCode < 400, $"{response.StatusCode}\n{string.Join('\n', Log)}");
        return client;
    }

    public void WriteConfig(string config) => File.WriteAllText(ConfigFile, $"<argus-config>{config}</argus-config>");

    public ConfigResult Reload(string config)
    {
        WriteConfig(config);
        return Get<RunningConfig>().Reload();
    }

    /// <summary>Posts a report that must be accepted, and gives the reply.</summary>
    public async Task<string> StoreAsync(string xml)
    {
        using var response = await Client.PostAsync("/store", new StringContent(xml));
        var reply = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == HttpStatusCode.OK, $"{response.StatusCode}: {reply}\n{string.Join('\n', Log)}");
        return reply;
    }

    public async Task<string> GetTextAsync(string path)
    {
        using var response = await Client.GetAsync(path);
        var text = await response.Content.ReadAsStringAsync();
        Assert.True(response.IsSuccessStatusCode, $"{path}: {response.StatusCode}: {text}\n{string.Join('\n', Log)}");
        return text;
    }

    public async Task<JsonNode> GetJsonAsync(string path) => JsonNode.Parse(await GetTextAsync(path))!;

    public async Task StopAsync()
    {
        if (_app is not null)
        {
            Client.Dispose();
            _clients.ForEach(client => client.Dispose());
            await _app.StopAsync();
            await _app.DisposeAsync();
            _app = null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Folder.Dispose();
    }

    // A test of a failing receiver would race with the alert on it, so a test that wants one asks SelfWatch itself.
    private static IServiceCollection WithoutSelfWatch(IServiceCollection services)
    {
        services.Remove(
            services.Single(
                each => each.ServiceType == typeof(IHostedService) && each.ImplementationType == typeof(SelfMonitor)));
        return services.AddSingleton<SelfMonitor>();
    }
}
