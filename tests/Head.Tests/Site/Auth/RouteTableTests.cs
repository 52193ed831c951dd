using System.Net;
using System.Text.RegularExpressions;
using Argus.Head.Platform.Access;
using Argus.Head.Platform.Bundled;
using Argus.Head.Platform.Web;
using Argus.Head.Site.Auth;
using Argus.Head.Site.Http;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Argus.Head.Tests.Site.Auth;

public class RouteTableTests
{
    [Fact]
    public async Task Every_route_admits_just_those_whom_the_table_names()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync("""<report host="web1"/>""");
        var routes = Routes(head);
        var admitted = routes.Keys.ToDictionary(route => route, _ => new SortedSet<string>());

        await TryAsync("local", head.NewClient());
        await TryAsync("eye", await head.TokenClientAsync(Role.Eye));
        await TryAsync("stranger", head.NewClient());
        await TryAsync("feed", await head.TokenClientAsync(Role.Feed));
        await TryAsync("limited", await head.TokenClientAsync(Role.Viewer, "web*"));
        await TryAsync("outsider", await head.TokenClientAsync(Role.Viewer, "db*"));
        foreach (var (who, role) in new[] { ("viewer", Role.Viewer), ("admin", Role.Admin) })
        {
            Assert.Equal(await TryAsync(who, await head.TokenClientAsync(role)),
                await TryAsync(who, await head.SignInAsync(role, head.NewClient())));
        }

        var wrong = routes.Where(
            route => !admitted[route.Key].SetEquals(route.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries)))
            .Select(route => $"{route.Key} admits '{string.Join(' ', admitted[route.Key])}', but RouteTable has '{route.Value}'")
            .Concat(RouteTable.Admitted.Keys.Except(routes.Keys).Select(route => $"{route} is gone"))
            .ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));

        async Task<List<string>> TryAsync(string who, HttpClient client)
        {
            List<string> passed = [];
            foreach (var route in routes.Keys)
            {
                // With no body and no antiforgery token, a change that passes the gate is refused behind it.
                var path = Regex.Replace(route.Split(' ')[1].Replace("{host}", "web1", StringComparison.Ordinal), "{[^}]*}", "0");
                using var response = await client.SendAsync(new(new(route.Split(' ')[0]), path + "?host=web1"));
                if (response.StatusCode is not (HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden))
                {
                    admitted[route].Add(who);
                    passed.Add(route);
                }
            }

            return passed;
        }
    }

    [Fact]
    public async Task Every_route_has_a_rule()
    {
        await using var head = await TestHead.StartAsync();

        Assert.Empty(
            Endpoints(head).Where(route => route.Metadata.GetMetadata<AllowAttribute>() is null)
                .Select(route => route.RoutePattern.RawText));
    }

    [Fact]
    public async Task A_route_without_a_rule_refuses_everyone()
    {
        var context = new DefaultHttpContext();
        context.SetEndpoint(new RouteEndpoint(_ => Task.CompletedTask, RoutePatternFactory.Parse("/new"), 0, null, null));

        var refusal = await Assert.ThrowsAsync<RequestException>(
            () => new AccessMiddleware(_ => Task.CompletedTask).InvokeAsync(context));

        Assert.Equal(403, refusal.Kind.Status());
    }

    private static IEnumerable<RouteEndpoint> Endpoints(TestHead head) =>
        head.Get<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>();

    private static Dictionary<string, string> Routes(TestHead head)
    {
        string[] folders = ["wwwroot", "schemas", "transforms", "docs/images"];
        var files = folders.SelectMany(BundledFiles.In)
            .Select(file => "/" + file.Replace("wwwroot/", "", StringComparison.Ordinal)).ToHashSet();
        Dictionary<string, string> routes = [];
        foreach (var endpoint in Endpoints(head))
        {
            var path = "/" + endpoint.RoutePattern.RawText!.TrimStart('/');
            var methods = endpoint.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods;
            foreach (var method in methods ?? ["GET", "POST"])
            {
                var unlisted = files.Contains(path) ? RouteTable.Anyone
                    : methods is null && method == "POST" ? "admin" : "no line";
                routes[$"{method} {path}"] = RouteTable.Admitted.GetValueOrDefault($"{method} {path}", unlisted);
            }
        }

        return routes;
    }
}
