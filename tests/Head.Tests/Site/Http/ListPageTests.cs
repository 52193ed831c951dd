using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Argus.Head.Tests.Site.Http;

public class ListPageTests
{
    private const string FiveSeries = """
        <report host="é 1"><probe name="p">
          <v datasource="a">1</v><v datasource="b">1</v><v datasource="c">1</v><v datasource="d">1</v><v datasource="e">1</v>
        </probe></report>
        """;

    [Theory]
    [InlineData("", "abcde")]
    [InlineData("limit=2", "ab cd e")]
    [InlineData("limit=5", "abcde")]
    [InlineData("limit=2&Offset=1", "bc de")]
    [InlineData("limit=0", "")]
    [InlineData("limit=100000&offset=2147483647", "")]
    public async Task Following_the_links_gives_each_item_once_also_behind_a_sub_path(string query, string expected)
    {
        await using var head = await TestHead.StartAsync("<web><public-url>http://localhost/mon/</public-url></web>");
        await head.StoreAsync(FiveSeries);

        List<string> pages = [];
        for (var next = $"/mon/api/v1/hosts/%C3%A9%201/datasources?{query}"; next is not null && pages.Count < 9;)
        {
            Assert.StartsWith("/mon/", next, StringComparison.Ordinal);
            using var response = await head.Client.GetAsync(next);
            Assert.Equal("5", response.Headers.GetValues("X-Total-Count").Single());
            pages.Add(
                string.Concat(
                    (await response.Content.ReadFromJsonAsync<JsonArray>())!.Select(series => ((string)series!["name"]!)[^1])));
            next = response.Headers.TryGetValues("Link", out var links)
                ? Regex.Match(links.Single(), "^<(.*)>; rel=\"next\"$").Groups[1].Value
                : null;
        }

        Assert.Equal(expected, string.Join(' ', pages));
    }

    [Fact]
    public async Task A_bad_limit_is_refused_by_name()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(FiveSeries);

        using var response = await head.Client.GetAsync("/api/v1/hosts/é 1/datasources?limit=-1");

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(
            "must be a whole number from 0 to 100000", await response.Content.ReadAsStringAsync(), StringComparison.Ordinal);
    }
}
