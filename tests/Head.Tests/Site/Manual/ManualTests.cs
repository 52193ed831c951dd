using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.Schema;
using Argus.Head.Hosting;
using Argus.Head.Platform.Configuration;
using Argus.Head.Site.Manual;

namespace Argus.Head.Tests.Site.Manual;

public partial class ManualTests
{
    private static readonly string SchemaFile = Checkout.PathOf("schemas/argus-config.xsd");

    private static IEnumerable<string> Pages => Directory.GetFiles(Checkout.PathOf("docs"), "*.md");

    // A fragment is put into the sections that it belongs in.
    private static List<XElement> Examples => [.. Pages
        .SelectMany(page => XmlBlock().Matches(File.ReadAllText(page)))
        .Select(block => block.Groups[1].Value)
        .Append(File.ReadAllText(Checkout.PathOf("Head/Platform/Bundled/Files/default-triggers.xml")))
        .Select(xml => FirstElement().Match(xml).Groups[1].Value switch
        {
            "argus-config" => xml,
            "rrd" or "triggers" or "namespaces" => $"<argus-config>{xml}</argus-config>",
            "condition" or "action" or "trigger" or "override" => $"<argus-config><triggers>{xml}</triggers></argus-config>",
            "datasource" => $"<argus-config><rrd><datasources>{xml}</datasources></rrd></argus-config>",
            _ => null,
        })
        .OfType<string>()
        .Select(XElement.Parse)];

    private static ConfigResult Load(XElement config) =>
        HeadSections.Loader.Load("example.xml", Encoding.UTF8.GetBytes(config.ToString()));

    private static List<string> SchemaErrors(XElement config)
    {
        var schemas = new XmlSchemaSet();
        schemas.Add("", System.Xml.XmlReader.Create(new StringReader(File.ReadAllText(SchemaFile))));
        List<string> errors = [];
        new XDocument(config).Validate(schemas, (_, problem) => errors.Add(problem.Message));
        return errors;
    }

    [Fact]
    public void The_schema_and_the_Head_know_every_element_of_the_examples()
    {
        Assert.True(Examples.Count > 3);
        Assert.All(Examples, example => Assert.Empty(SchemaErrors(example)));
        Assert.DoesNotContain(
            Examples.SelectMany(example => Load(example).Problems), problem => problem.Cause.Contains("is not known in"));
        Assert.NotEmpty(SchemaErrors(XElement.Parse("<argus-config><rrd><step>often</step></rrd></argus-config>")));
    }

    [Fact]
    public void No_whole_example_has_a_warning()
    {
        // A fragment that only defines a condition or an action has no trigger.
        var loaded = Examples.Select(Load).Where(result => result.Config is not null).ToList();
        Assert.NotEmpty(loaded);
        Assert.All(
            loaded.SelectMany(result => result.Problems), problem => Assert.StartsWith("all alerting is off", problem.Cause));
    }

    [Fact]
    public void The_schema_has_every_element_that_the_Head_reads()
    {
        var declared = XDocument.Load(SchemaFile).Descendants().Attributes("name").Select(name => name.Value).ToHashSet();
        var examples = Examples;
        foreach (var parent in examples.DescendantsAndSelf().Where(element => element.HasElements).ToList())
        {
            parent.Add(parent.AncestorsAndSelf().Any(element => element.Name.LocalName is "parameters" or "options")
                ? null
                : new XElement("unheard-of"));
        }

        var read = examples.SelectMany(example => Load(example).Problems)
            .SelectMany(problem => problem.Cause.Split("which may hold: ").Skip(1))
            .SelectMany(names => names.Split(", "))
            .ToHashSet();

        Assert.Contains("graphs-per-row", read);
        Assert.Empty(read.Except(declared));
    }

    [Fact]
    public void Every_page_is_in_the_contents_once_and_the_README_links_to_the_groups()
    {
        var readme = File.ReadAllText(Checkout.PathOf("README.md"));
        var listed = ManualPages.Contents.SelectMany(group => group.Pages).Append(ManualPages.Index).Select(page => page.Name);

        Assert.Equal(Pages.Select(Path.GetFileNameWithoutExtension).Order(), listed.Order());
        Assert.Equal(
            ["Start", "Collect", "View", "Alert", "Flows", "Operate", "Reference"],
            ManualPages.Contents.Select(group => group.Title));
        Assert.All(ManualPages.Contents, group => Assert.Contains($"(docs/README.md#{group.Title.ToLowerInvariant()})", readme));
    }

    [Fact]
    public void The_addresses_of_the_first_release_still_lead_to_pages() => Assert.All(
        """
        README actions adapters alerts api architecture availability backup checks clickhouse configuration cookbook dashboards
        eye flow-explorer flow-filters flow-formats flow-store flows graphs head history import install limits pages performance
        plugins prometheus proxy renaming report-format security series snmp storage-format triggers writing-a-probe
        """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
        name => Assert.NotNull(ManualPages.Find(name)));

    [Fact]
    public async Task The_navigation_opens_the_group_of_the_page()
    {
        await using var head = await TestHead.StartAsync();

        var open = Assert.Single((await head.GetTextAsync("/docs/snmp")).Split("<details open").Skip(1)).Split("</details>")[0];

        Assert.Contains("<summary>Collect</summary>", open);
        Assert.Contains("href=\"/docs/snmp\" aria-current=\"page\"", open);
    }

    [Fact]
    public async Task Every_page_is_listed_and_every_link_leads_somewhere()
    {
        await using var head = await TestHead.StartAsync();
        var index = await head.GetTextAsync("/docs");

        foreach (var name in Pages.Select(Path.GetFileNameWithoutExtension).Where(name => name != "README"))
        {
            Assert.Contains($"href=\"/docs/{name}\"", index);
            var article = (await head.GetTextAsync($"/docs/{name}")).Split("<article>")[1].Split("</article>")[0];
            foreach (var link in LocalLink().Matches(article).Select(match => match.Groups))
            {
                var target = await head.GetTextAsync(link[1].Length > 0 ? link[1].Value : $"/docs/{name}");
                Assert.True(
                    !link[2].Success || target.Contains($"id=\"{link[2]}\""), $"{name}.md links to a missing heading: {link[0]}");
            }
        }
    }

    [Fact]
    public void The_README_and_the_Heads_own_pages_link_to_headings_that_exist()
    {
        var links = Directory.GetFiles(Checkout.PathOf("Head/Site/Pages"), "*.cshtml*", SearchOption.AllDirectories)
            .Append(Checkout.PathOf("README.md"))
            .SelectMany(file => ManualLink().Matches(File.ReadAllText(file)))
            .ToList();

        Assert.Contains(links, link => link.Groups[2].Success);
        Assert.All(links, link => Assert.Contains(
            link.Groups[2].Success ? $"id=\"{link.Groups[2]}\"" : "<h1",
            ManualPages.ToHtml(Assert.IsType<ManualPage>(ManualPages.Find(link.Groups[1].Value)), "/")));
    }

    [Fact]
    public void Every_file_that_a_page_names_is_there()
    {
        var targets = Pages.Append(Checkout.PathOf("README.md")).SelectMany(page =>
            FileLink().Matches(File.ReadAllText(page))
                .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!)));

        Assert.All(targets, target => Assert.True(Path.Exists(target)));
    }

    [GeneratedRegex(@"```xml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex XmlBlock();

    [GeneratedRegex(@"<([\w:-]+)")]
    private static partial Regex FirstElement();

    [GeneratedRegex("""href="(/[^"#]*)?(?:#([^"]+))?" ?>""")]
    private static partial Regex LocalLink();

    [GeneratedRegex("""["(]docs/([\w-]+)(?:\.md|"\))?(?:#([\w-]+))?[")]""")]
    private static partial Regex ManualLink();

    [GeneratedRegex(@"\]\(([\w./-]+)[)#]")]
    private static partial Regex FileLink();
}
