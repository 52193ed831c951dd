using Markdig.Extensions.Tables;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Argus.Head.Site.Manual;

/// <summary>A heading, and what follows it up to the next one.</summary>
/// <param name="Anchor">Null for the page's own title.</param>
internal sealed record ManualSection(string Heading, string? Anchor, IReadOnlyList<Block> Blocks)
{
    /// <summary>The text of each paragraph, example, list item and table row.</summary>
    public IEnumerable<string> Passages => Blocks
        .SelectMany(block => block is ContainerBlock parts ? parts.AsEnumerable() : [block])
        .Select(block => block.ToText());

    public static IEnumerable<ManualSection> Split(MarkdownDocument document) =>
        from heading in document.OfType<HeadingBlock>()
        let blocks = document.Skip(document.IndexOf(heading) + 1).TakeWhile(block => block is not HeadingBlock)
        select new ManualSection(heading.ToText(), heading.Level > 1 ? heading.GetAttributes().Id : null, [.. blocks]);
}

internal static class MarkdownText
{
    /// <summary>What a reader sees, without markup or the targets of links.</summary>
    public static string ToText(this MarkdownObject node) => node switch
    {
        LiteralInline literal => literal.Content.ToString(),
        CodeInline code => code.Content,
        LineBreakInline => " ",
        ContainerInline inlines => string.Concat(inlines.Select(ToText)),
        CodeBlock code => code.Lines.ToString(),
        LeafBlock { Inline: { } inlines } => inlines.ToText(),
        TableRow cells => string.Join(" · ", cells.Select(ToText).Where(cell => cell.Length > 0)),
        ContainerBlock blocks => string.Join(' ', blocks.Select(ToText)),
        _ => "",
    };
}
