namespace Argus.Head.Tests.Site.Pages;

public class PageModelTests
{
    [Fact]
    public void No_view_has_a_functions_block()
    {
        var views = Directory.GetFiles(Checkout.PathOf("Head/Site"), "*.cshtml", SearchOption.AllDirectories);

        Assert.NotEmpty(views);
        Assert.DoesNotContain(views, view => File.ReadAllText(view).Contains("@functions"));
    }
}
