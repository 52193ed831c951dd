using Argus.Head.Flows.Model;
using Argus.Head.Flows.Settings;
using Argus.Head.Tests.Flows.Stores;
using static Argus.Head.Tests.Flows.Stores.SeededFlows;

namespace Argus.Head.Tests.Flows.ClickHouse;

public sealed class CurrentVersionTests(CurrentClickHouse server) : ClickHouseSuite, IClassFixture<CurrentClickHouse>
{
    [Fact]
    public async Task A_profile_that_buffers_inserts_and_cuts_answers_short_is_overruled()
    {
        // The engine has one session, so what a request sets stays, as a profile's settings would.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        async Task<string> AskAsync(string settings, string query)
        {
            using var answer = await client.PostAsync($"{Server!.Urls[0]}?{settings}", new StringContent(query), Cancellation);
            return await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Cancellation);
        }

        await AskAsync("async_insert=1&wait_for_async_insert=0&limit=1&offset=1&use_query_cache=1", "SELECT 1");
        var model = new ModelStore(await AddAsync(Make(12, 40)));

        var query = new TopQuery(Everything, [new(FlowField.Source)], FlowValue.Bytes, 5);
        ModelStore.AssertSame(model.Top(query), await Store.TopAsync(query, Cancellation));
        var inForce = "SELECT getSetting('async_insert'), getSetting('wait_for_async_insert')";
        Assert.Equal("false\ttrue\n", await AskAsync("extremes=0", $"{inForce} FORMAT TSV"));
    }

    private protected override Task<ClickHouseSettings> NewDatabaseAsync() => server.NewDatabaseAsync();
}
