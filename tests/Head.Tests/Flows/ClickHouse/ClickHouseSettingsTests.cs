using System.Text;
using Argus.Head.Hosting;

namespace Argus.Head.Tests.Flows.ClickHouse;

public class ClickHouseSettingsTests
{
    [Theory]
    [InlineData("<cluster>flows</cluster>", "url")]
    [InlineData("<url>http://127.0.0.1:1</url><url>http://127.0.0.1:2</url>", "<cluster> must name it")]
    [InlineData(
        "<url>http://127.0.0.1:1</url><url>http://argus:hunter2@127.0.0.1:2</url><cluster>flows</cluster>", "credentials go in")]
    [InlineData("<url>http://127.0.0.1:1/?password=hunter2</url>", "credentials go in")]
    [InlineData("<url>http://127.0.0.1:1</url><cluster>a'b</cluster>", "letters, digits and _")]
    public void A_mistake_is_named_without_the_password(string inside, string cause)
    {
        var config = $"<argus-config><flows><clickhouse>{inside}</clickhouse></flows></argus-config>";

        var problem = Assert.Single(HeadSections.Loader.Load("argus-config.xml", Encoding.UTF8.GetBytes(config)).Problems);

        Assert.Contains(cause, problem.Cause);
        Assert.DoesNotContain("hunter2", problem.Cause);
    }
}
