using System.Net;
using Argus.Head.Platform.Access;
using Argus.Head.Tests.Operations.Forms;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Platform.Access;

public sealed class TokenHostsTests
{
    private const string Page = "/admin/tokens";

    private static readonly string[] Hosts = ["a1", "a2", "my pc", "!a2"];

    [Theory]
    [InlineData("*, !a2", "a1", "my pc", "!a2")]
    [InlineData("! A2", "a1", "my pc", "!a2")]
    [InlineData("!a2, a?", "a1")]
    [InlineData("my pc", "my pc")]
    public void A_list_covers_what_it_names_and_does_not_leave_out(string list, params string[] covered) =>
        Assert.Equal(covered, Hosts.Where(HostFilter.Parse(list).Covers));

    [Theory]
    [InlineData("!a2", "!a2")]
    [InlineData("a?,! a2", "a1")]
    public void A_stored_list_gains_no_host(string stored, string covered) =>
        Assert.Equal([covered], Hosts.Where(new HostFilter(stored).Covers));

    [Theory]
    [InlineData("tag:grp", "cannot be limited by a tag")]
    [InlineData("*, !tag:grp", "cannot be limited by a tag")]
    [InlineData("a1;a2", "commas, not semicolons")]
    [InlineData("a1 a2", "as in a1, a2")]
    [InlineData("every host", "is read as one name")]
    [InlineData("a1, !", "needs a name")]
    [InlineData("a1, !A1", "leaves out every host")]
    public async Task The_page_refuses_what_cannot_be_meant(string list, string cause)
    {
        await using var head = await FormDriver.StartAsync();
        var (status, page) = await head.PressAsync("", Page, "name=t", "role=eye", $"hosts={list}");
        Assert.Equal((HttpStatusCode.BadRequest, "hosts"), (status, FormDriver.MarkedIn(page)));
        Assert.Contains(cause, page);
        Assert.Empty(head.Get<TokenStore>().List());
    }

    [Fact]
    public async Task A_list_that_matches_no_host_is_told_and_never_looks_unlimited()
    {
        await using var head = await FormDriver.StartAsync(null, Report("my pc", ""));
        var (_, page) = await head.PressAsync("", Page, "name=t", "role=eye", "hosts=my pc, db*");
        Assert.Contains("No present host matches db*.", page);
        Assert.DoesNotContain("(no present host)", page);

        await head.Get<TokenStore>().AddAsync(Actor.CommandLine, "u", Role.Eye, "every host");
        Assert.Matches(@"only <code>every host</code>\s*<span[^>]*>\(no present host\)", await head.GetTextAsync(Page));
    }
}
