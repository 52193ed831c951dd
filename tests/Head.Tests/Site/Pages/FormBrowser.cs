using System.Net;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace Argus.Head.Tests.Site.Pages;

internal sealed record ShownPage(HttpStatusCode Status, Uri Url, IHtmlDocument Html)
{
    public string Text => Html.QuerySelector("main")!.TextContent;

    /// <summary>The names of the marked fields, each of which must have its cause.</summary>
    public string Marked => string.Join(' ', Html.QuerySelectorAll("[aria-invalid=true]")
        .Where(each => Html.GetElementById(each.GetAttribute("aria-describedby")!.Split(' ')[0])!.TextContent is not "")
        .Select(each => each.GetAttribute("name")));

    public IHtmlFormElement FormWith(string name) => Html.Forms.First(form => form.QuerySelector(Named(name)) is not null);

    public string? ValueOf(string name) => FormBrowser.ValueOf(Html.QuerySelector(Named(name))!);

    public string Link(string text) => new Uri(
        Url, Html.QuerySelectorAll("main a").First(link => link.TextContent.Trim() == text).GetAttribute("href")).PathAndQuery;

    private static string Named(string name) => $"main [name='{name}']:not([type=hidden], button)";
}

/// <summary>Opens pages and sends their forms as a browser without JavaScript does.</summary>
internal sealed class FormBrowser : IDisposable
{
    private readonly CookieContainer _cookies = new();

    /// <param name="zone">As time.js would have left it.</param>
    public FormBrowser(TestHead head, string? zone = null)
    {
        Client = new(new SocketsHttpHandler { UseProxy = false, CookieContainer = _cookies })
        {
            BaseAddress = head.Client.BaseAddress,
            DefaultRequestHeaders = { { "Accept", "text/html" }, { "Sec-Fetch-Site", "same-origin" } },
        };
        if (zone is not null)
        {
            _cookies.Add(Client.BaseAddress!, new Cookie("argus-zone", $"{zone}|0"));
        }
    }

    public HttpClient Client { get; }

    public static string? ValueOf(IElement field) => field switch
    {
        IHtmlInputElement { Type: "checkbox" or "radio" } box => box.IsChecked ? box.GetAttribute("value") ?? "on" : null,
        IHtmlInputElement input => input.GetAttribute("value") ?? "",
        IHtmlSelectElement select =>
            (select.Options.LastOrDefault(option => option.IsSelected)
                ?? select.QuerySelector<IHtmlOptionElement>("option"))?.Value,
        _ => field.TextContent,
    };

    public void Forget(string cookie) => _cookies.GetAllCookies()[cookie]!.Expired = true;

    public async Task<ShownPage> OpenAsync(string path) => await ReadAsync(await Client.GetAsync(path));

    /// <summary>Sends the form that has the first of these fields.</summary>
    public Task<ShownPage> SendAsync(ShownPage page, params (string Name, string Value)[] typed) =>
        SendAsync(page, page.FormWith(typed[0].Name), typed);

    public async Task<ShownPage> SendAsync(ShownPage page, IHtmlFormElement form, params (string Name, string Value)[] typed)
    {
        var fields = form.QuerySelectorAll(":is(input, select, textarea)[name]:not([disabled])")
            .Select(each => (Name: each.GetAttribute("name")!, Value: ValueOf(each)))
            .Concat(form.QuerySelectorAll("button:not([type=button])").Take(1).Where(button => button.HasAttribute("name"))
                .Select(button => (Name: button.GetAttribute("name")!, Value: button.GetAttribute("value"))))
            .Where(each => each.Value is not null && typed.All(own => own.Name != each.Name))
            .Concat(typed.Select(each => (each.Name, Value: (string?)each.Value)));
        using var content = new FormUrlEncodedContent(fields.Select(each => KeyValuePair.Create(each.Name, each.Value!)));
        var action = new Uri(page.Url, form.GetAttribute("action") ?? "");
        return form.GetAttribute("method") == "post"
            ? await ReadAsync(await Client.PostAsync(action, content))
            : await OpenAsync($"{action.AbsolutePath}?{await content.ReadAsStringAsync()}");
    }

    public void Dispose() => Client.Dispose();

    private static async Task<ShownPage> ReadAsync(HttpResponseMessage response)
    {
        using (response)
        {
            var html = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync());
            return new(response.StatusCode, response.RequestMessage!.RequestUri!, html);
        }
    }
}
