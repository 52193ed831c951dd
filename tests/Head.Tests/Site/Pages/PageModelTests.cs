namespace Argus.Head.Tests.Site.Pages;

public class PageModelTests
{
    private static readonly string[] Views =
        Directory.GetFiles(Checkout.PathOf("Head/Site"), "*.cshtml", SearchOption.AllDirectories);

    [Fact]
    public void No_view_has_a_functions_block()
    {
        Assert.NotEmpty(Views);
        Assert.DoesNotContain(Views, view => File.ReadAllText(view).Contains("@functions"));
    }

    [Fact]
    public void Every_page_leaves_its_services_and_its_access_rule_to_a_model()
    {
        var pages = Views.Where(view => File.ReadAllText(view).StartsWith("@page", StringComparison.Ordinal)).ToList();

        Assert.NotEmpty(pages);
        Assert.All(pages, page =>
        {
            Assert.DoesNotMatch("@inject|@attribute|@inherits", File.ReadAllText(page));
            Assert.Matches(
                @"\[Allow\(.*\)\]\s+internal sealed class [^{]+: (SitePage|(Config)?FormPage)\b",
                File.ReadAllText($"{page}.cs"));
        });
    }
}
