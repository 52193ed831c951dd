using Argus.Head.Platform.Bundled;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Argus.Head.Site.Manual;

/// <param name="Name">The file's name in docs/ without its extension.</param>
internal sealed record ManualPage(string Name, string Title);

internal sealed record ManualGroup(string Title, IReadOnlyList<ManualPage> Pages);

/// <summary>The pages under docs/, with their links turned from files into routes.</summary>
internal static class ManualPages
{
    private const string Extension = ".md";

    private static readonly MarkdownPipeline Pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).DisableHtml().Build();

    public static ManualPage Index { get; } = new("README", "The Argus manual");

    /// <summary>The index's lists. Each is a group under its heading, and each item starts with a link to a page.</summary>
    public static IReadOnlyList<ManualGroup> Contents { get; } =
    [
        .. from section in ManualSection.Split(Parse(Index))
           from list in section.Blocks.OfType<ListBlock>()
           let links = list.Select(item => item.Descendants().OfType<LinkInline>().First())
           select new ManualGroup(
               section.Heading, [.. links.Select(link => new ManualPage(link.Url![..^Extension.Length], link.ToText()))]),
    ];

    public static ManualPage? Find(string name) =>
        Contents.SelectMany(group => group.Pages).Append(Index).FirstOrDefault(page => page.Name == name);

    public static MarkdownDocument Parse(ManualPage page) =>
        Markdown.Parse(BundledFiles.ReadText($"docs/{page.Name}{Extension}")!, Pipeline);

    /// <param name="root">The Head's base path, ending in a slash.</param>
    public static string ToHtml(ManualPage page, string root)
    {
        var document = Parse(page);
        var links = document.Descendants<LinkInline>().Where(link => link.Url is [not '#', ..] && !link.Url.Contains(':'));
        foreach (var link in links.ToList())
        {
            var target = new Uri(new("file:///docs/"), link.Url);
            var path = target.AbsolutePath[1..];
            if (BundledFiles.Exists(path))
            {
                var route = path.EndsWith(Extension, StringComparison.Ordinal) ? path[..^Extension.Length] : path;
                link.Url = root + route + target.Fragment;
            }
            else
            {
                // A file of the source tree, which an installed Head does not have.
                link.ReplaceBy(new ContainerInline());
            }
        }

        // Their rows are prose, which is read in order and whole.
        foreach (var table in document.Descendants<Markdig.Extensions.Tables.Table>())
        {
            table.GetAttributes().AddProperty("data-fixed", "");
        }

        return document.ToHtml(Pipeline);
    }
}
