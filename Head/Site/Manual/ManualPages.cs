using System.Collections.Concurrent;
using Argus.Head.Platform.Bundled;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Argus.Head.Site.Manual;

/// <param name="Name">The file's name in docs/ without its extension.</param>
internal sealed record ManualPage(string Name, string Title);

/// <summary>The pages under docs/, with their links turned from files into routes.</summary>
internal sealed class ManualPages
{
    public const string IndexName = "README";

    private const string Extension = ".md";

    private readonly MarkdownPipeline _pipeline =
        new MarkdownPipelineBuilder().UsePipeTables().UseAutoIdentifiers(AutoIdentifierOptions.GitHub).DisableHtml().Build();

    private readonly ConcurrentDictionary<string, ManualPage> _titles = [];

    /// <summary>The pages that the index links to, in its order.</summary>
    public IEnumerable<ManualPage> Contents => Markdown.Parse(Source(IndexName)!, _pipeline)
        .Descendants<LinkInline>()
        .Select(link => link.Url!)
        .Where(url => url.EndsWith(Extension, StringComparison.Ordinal))
        .Distinct()
        .Select(url => Find(url[..^Extension.Length]))
        .OfType<ManualPage>();

    public ManualPage? Find(string name) => _titles.TryGetValue(name, out var page) ? page
        : Source(name) is { } source ? _titles[name] = new(name, source[..source.IndexOf('\n')].TrimStart('#').Trim())
        : null;

    /// <param name="root">The Head's base path, ending in a slash.</param>
    public string ToHtml(ManualPage page, string root)
    {
        var document = Markdown.Parse(Source(page.Name)!, _pipeline);
        foreach (var link in document.Descendants<LinkInline>()
            .Where(link => link.Url is [not '#', ..] && !link.Url.Contains(':')).ToList())
        {
            var target = new Uri(new("file:///docs/"), link.Url);
            var path = target.AbsolutePath[1..];
            if (BundledFiles.Exists(path))
            {
                link.Url = root + (path.EndsWith(Extension, StringComparison.Ordinal) ? path[..^Extension.Length] : path)
                    + target.Fragment;
            }
            else
            {
                // A file of the source tree, which an installed Head does not have.
                link.ReplaceBy(new ContainerInline());
            }
        }

        return document.ToHtml(_pipeline);
    }

    private static string? Source(string name) => BundledFiles.ReadText($"docs/{name}{Extension}");
}
