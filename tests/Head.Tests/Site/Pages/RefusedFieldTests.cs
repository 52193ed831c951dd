using System.Net;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public class RefusedFieldTests
{
    [Fact]
    public async Task A_posted_form_keeps_its_text_and_marks_the_field()
    {
        await using var head = await TestHead.StartAsync();
        await head.SignInAsync();

        using var response = await head.SubmitAsync(
            "/admin/users", ("name", "<b> b"), ("password", "secret-1"), ("role", "admin"));
        var page = await response.Content.ReadAsStringAsync();

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Matches(
            """id="refusal-0"[^>]*>The name is[^<]*</span><input name="name" value="&lt;b&gt; b"[^>]*aria-invalid="true" """,
            page);
        Assert.Contains("""<option value="admin" selected>""", page);
        Assert.DoesNotContain("secret-1", page);
        Assert.DoesNotContain("notice alarm", page);
    }

    [Fact]
    public async Task A_page_is_made_without_its_wrong_parameters()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web1", ""));
        head.Client.DefaultRequestHeaders.Accept.ParseAdd("text/html");

        using var response = await head.Client.GetAsync("/availability?results=many&page=last&q=web");
        var page = await response.Content.ReadAsStringAsync();

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Matches("""name="results"[^>]*value="many"[^>]*aria-describedby="refusal-0""", page);
        Assert.Contains("""role="alert">page is""", page);
        Assert.Contains("/host/web1", page);
    }
}
