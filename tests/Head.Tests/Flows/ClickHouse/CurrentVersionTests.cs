using Argus.Head.Flows;

namespace Argus.Head.Tests.Flows.ClickHouse;

public sealed class CurrentVersionTests(CurrentClickHouse server) : ClickHouseSuite, IClassFixture<CurrentClickHouse>
{
    private protected override Task<ClickHouseSettings> NewDatabaseAsync() => server.NewDatabaseAsync();
}
