using Argus.Head.Flows.Settings;

namespace Argus.Head.Tests.Flows.ClickHouse;

/// <summary>The npm package chdb behind tests/chdb/server.js, started when first needed.</summary>
public sealed class CurrentClickHouse : IDisposable
{
    private readonly TempFolder _folder = new();
    private ChildProcess? _server;
    private int _databases;

    internal async Task<ClickHouseSettings> NewDatabaseAsync()
    {
        Prerequisite.Require(
            Directory.Exists(Checkout.PathOf("tests/chdb/node_modules/chdb")),
            "chdb is missing: run npm install --no-save --ignore-scripts in tests/chdb");
        var server = _server ??= new(
            Prerequisite.Tool("node", "nodejs"), [Checkout.PathOf("tests/chdb/server.js"), _folder.Path]);
        await Eventually.True(() => server.HasExited || server.Output.EndsWith('\n'), "chdb to start");
        Assert.False(server.HasExited, server.Errors);
        return new([new($"http://127.0.0.1:{server.Output.Trim()}")], $"flows{++_databases}", null, null, null);
    }

    public void Dispose()
    {
        _server?.Dispose();
        _folder.Dispose();
    }
}
