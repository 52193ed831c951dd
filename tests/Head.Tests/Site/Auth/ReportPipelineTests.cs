using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Argus.Head.Tests.Site.Auth;

public class ReportPipelineTests
{
    [Theory]
    [InlineData(null, false)]
    [InlineData("argus-zone=UTC|0", true)]
    public async Task Only_a_request_with_a_cookie_is_searched_for_a_session(string? cookie, bool isSearched)
    {
        var spy = new AuthenticationSpy();
        await using var head = new TestHead { Filter = spy };
        await head.RestartAsync();
        if (cookie is not null)
        {
            head.Client.DefaultRequestHeaders.Add("Cookie", cookie);
        }

        using var answer = await head.Client.PostAsync("/store", new StringContent("<not-a-report/>"));

        Assert.Equal(System.Net.HttpStatusCode.BadRequest, answer.StatusCode);
        Assert.Equal(isSearched, await spy.Ran.Task);
    }

    private sealed class AuthenticationSpy : IStartupFilter
    {
        public TaskCompletionSource<bool> Ran { get; } = new();

        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
            next(app.Use(async (context, rest) =>
            {
                await rest(context);
                Ran.SetResult(context.Features.Get<IAuthenticationFeature>() is not null);
            }));
    }
}
