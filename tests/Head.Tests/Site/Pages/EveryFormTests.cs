using System.Net;
using System.Web;
using AngleSharp.Html.Dom;
using Argus.Head.Tests.Flows.Exploring;
using static Argus.Head.Tests.ReportXml;

namespace Argus.Head.Tests.Site.Pages;

public class EveryFormTests
{
    private const string Typable =
        "input[name]:not([type=hidden], [type=radio], [type=checkbox], [type=password]), textarea[name], select[name]";

    private static readonly string Wrong = $"\"><b>\u0001 tag: a b c d e f g h i j k {new string('x', 2100)}";

    [Fact]
    public async Task A_wrong_entry_in_any_field_of_any_page_ends_on_its_form()
    {
        await using var head = await ExploredHead.WithAsync(ExploredHead.Flow("10.0.0.1", "10.0.0.2", 443, 1000));
        await head.StoreAsync(Report("web1", Probe("disk", Disk("/", 99) + Value("v", 1))));
        using var browser = new FormBrowser(head, "Asia/Tokyo");
        await head.SignInAsync(client: browser.Client);
        var adding = await browser.OpenAsync("/config/panel?host=web1&datasource=disk.v");
        await browser.SendAsync(adding, ("name", "d"), ("do", "save"));
        List<string> faults = [];
        HashSet<string> marked = [];

        // An entry that is accepted outdates links and forms, so all pages are found first and then opened again.
        foreach (var found in await EachKindOfPageAsync(browser).ToListAsync())
        {
            var page = await browser.OpenAsync(found.Url.PathAndQuery);
            var count = FieldsOf(page).Count();
            for (var place = 0; place < count && FieldsOf(page).ElementAtOrDefault(place) is { } field; place++)
            {
                var (name, form) = (field.GetAttribute("name")!, (IHtmlFormElement)field.Closest("form")!);
                var answer = await browser.SendAsync(page, form, (name, Wrong));
                var isKept = field is IHtmlSelectElement
                    ? answer.Html.QuerySelector($"select[name='{name}']") is not null
                    : answer.Html.QuerySelectorAll($"[name='{name}']").Any(each => FormBrowser.ValueOf(each) == Wrong);
                var hasCause = answer.Marked is not "" || answer.Html.QuerySelector(".notice.alarm") is not null;
                if ((int)answer.Status >= 500 || ((int)answer.Status >= 400 && !(isKept && hasCause)))
                {
                    faults.Add($"{page.Url.PathAndQuery} {name}: {answer.Status} {answer.Html.Title}");
                }

                if (answer.Marked == name && (int)answer.Status >= 400)
                {
                    marked.Add($"{page.Url.AbsolutePath} {name}");
                }
                else if (answer.Marked is not "")
                {
                    marked.Add($"{page.Url.AbsolutePath} (another that is still empty)");
                }

                if ((int)answer.Status < 400 && form.Method == "post")
                {
                    page = await browser.OpenAsync(found.Url.PathAndQuery);
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
        string[] expected =
        [
            "/ status", "/host/web1 from", "/host/web1/datasource to", "/host/web1/rename name", "/host/web1/traffic from",
            "/alerts q", "/alerts note", "/alerts/history to", "/alerts/silences hosts", "/events from", "/availability results",
            "/traffic to", "/compare from", "/flows filter", "/flows threshold", "/flows window", "/flows by",
            "/triggers expression", "/admin/users name", "/admin/tokens name", "/admin/audit from", "/docs q",
        ];
        Assert.Equal("", string.Join(", ", expected.Except(marked)));
        Assert.All(["panel", "alert", "override", "actions", "checks", "tags", "dashboard"], form =>
            Assert.Contains(marked, each => each.StartsWith($"/config/{form} ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(2000, "Fill in the threshold")]
    [InlineData(10_001, "The form cannot be read: Form value count limit 10000 exceeded.")]
    public async Task A_form_of_too_many_fields_is_refused_with_that_cause(int fields, string cause)
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);

        var answer = await browser.SendAsync(
            await browser.OpenAsync("/config/alert"), [("series", "a"), .. Enumerable.Repeat(("more", "1"), fields)]);

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.Contains(cause, answer.Text);
    }

    [Theory]
    [InlineData("a guess", "a new password", "current")]
    [InlineData(TestHead.Password, "another password", "again")]
    public async Task A_password_form_marks_the_wrong_one(string current, string again, string marked)
    {
        await using var head = await TestHead.StartAsync();
        using var browser = new FormBrowser(head);
        await head.SignInAsync(client: browser.Client);

        var answer = await browser.SendAsync(
            await browser.OpenAsync("/account"), ("current", current), ("password", "a new password"), ("again", again));

        Assert.Equal(marked, answer.Marked);
    }

    [Fact]
    public async Task Of_the_forms_in_a_table_only_the_sent_one_is_opened_and_filled()
    {
        await using var head = await TestHead.StartAsync();
        await head.StoreAsync(Report("web1", Probe("disk", Disk("/", 99) + Disk("/var", 99))));
        using var browser = new FormBrowser(head);
        var page = await browser.OpenAsync("/alerts");
        var form = page.Html.Forms.Last(each => each.QuerySelector("[name=note]") is not null);

        var answer = await browser.SendAsync(page, form, ("note", Wrong));

        Assert.Equal(["", Wrong], answer.Html.QuerySelectorAll("[name=note]").Select(FormBrowser.ValueOf));
        Assert.Equal(form.Id, Assert.Single(answer.Html.QuerySelectorAll("details[open] form")).Id);
    }

    private static IEnumerable<AngleSharp.Dom.IElement> FieldsOf(ShownPage page) =>
        page.Html.QuerySelectorAll($"main form :is({Typable})");

    // One page for each path and view, found by following links, so that a new form is tried without being listed.
    private static async IAsyncEnumerable<ShownPage> EachKindOfPageAsync(FormBrowser browser)
    {
        Queue<string> waiting = new(["/", "/compare?datasource=disk.v", "/docs"]);
        HashSet<string> seen = ["/", "/compare", "/docs"];
        while (waiting.TryDequeue(out var path))
        {
            var page = await browser.OpenAsync(path);
            var links = page.Html.QuerySelectorAll("a[href^='/']:not([href^='/docs'], [href^='/api'], [href^='/rss'])")
                .Select(link => new Uri(page.Url, link.GetAttribute("href")))
                .Where(url => !Path.HasExtension(url.AbsolutePath)
                    && seen.Add(url.AbsolutePath + HttpUtility.ParseQueryString(url.Query)["view"]));
            links.ToList().ForEach(url => waiting.Enqueue(url.PathAndQuery));
            Assert.True(page.Status == HttpStatusCode.OK, $"{path}: {page.Status}");
            yield return page;
        }
    }
}
