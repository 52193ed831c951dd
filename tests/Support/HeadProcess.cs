using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Xunit;

namespace Argus.Support;

/// <summary>The real argus-head on a loopback port.</summary>
public sealed partial class HeadProcess : IDisposable
{
    private HeadProcess(ChildProcess process, string url)
    {
        Process = process;
        Url = url;
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(url) };
    }

    public ChildProcess Process { get; }

    public string Url { get; }

    public HttpClient Client { get; }

    /// <summary>Starts it on a free port, unless the arguments have --urls.</summary>
    public static Task<HeadProcess> StartAsync(string dataFolder, params string[] arguments) =>
        AttachAsync(
            new(Checkout.Head,
                ["--data", dataFolder, .. arguments.Contains("--urls") ? [] : new[] { "--urls", "http://127.0.0.1:0" },
                    .. arguments]));

    /// <summary>Takes over a Head that was started some other way, once it listens.</summary>
    public static async Task<HeadProcess> AttachAsync(ChildProcess process)
    {
        try
        {
            await Eventually.True(() => Address().IsMatch(process.Output) || process.HasExited, "the Head to listen");
            Assert.False(process.HasExited, process.Errors);
            return new(process, Address().Match(process.Output).Groups[1].Value);
        }
        catch
        {
            process.Dispose();
            throw;
        }
    }

    public async Task<JsonNode> GetJsonAsync(string path) => JsonNode.Parse(await Client.GetStringAsync(path))!;

    public void Dispose()
    {
        Client.Dispose();
        Process.Dispose();
    }

    [GeneratedRegex(@"listening on (\S+)\s")]
    private static partial Regex Address();
}
