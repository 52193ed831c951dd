using System.Text.RegularExpressions;

namespace Argus.Head.Site.Manual;

/// <param name="Excerpt">Plain text in pieces. Every second piece is one of the words that were searched for.</param>
internal sealed record SearchHit(ManualPage Page, string Heading, string? Anchor, string[] Excerpt);

/// <summary>Finds the sections that have every word of a query. The manual is small enough to scan each time.</summary>
internal static class ManualSearch
{
    public const int MaxQueryLength = 100;
    public const int MaxHits = 30;

    private const int ExcerptLength = 240;
    private const int ExcerptLead = 60;

    private static readonly Entry[] Entries =
    [
        .. from page in ManualPages.Contents.SelectMany(part => part.Pages)
           from section in ManualSection.Split(ManualPages.Parse(page))
           select new Entry(page, section.Heading, section.Anchor, [.. section.Passages]),
    ];

    /// <summary>The best hits and the number of all. Headings count most, then the words as a phrase, then frequency.</summary>
    public static (IReadOnlyList<SearchHit> Best, int Total) Find(string query)
    {
        var words = query.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var phrase = string.Join(' ', words);
        var anyWord = new Regex(
            $"({string.Join('|', words.OrderByDescending(word => word.Length).Select(Regex.Escape))})",
            RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);
        (bool HasPhrase, int Words) Fit(string text) => (Has(text, phrase), words.Count(word => Has(text, word)));

        var found = Entries.Where(entry => words.Length > 0 && words.All(entry.Has)).ToList();
        var best = found
            .OrderByDescending(entry => Fit(entry.Heading).Words == words.Length)
            .ThenByDescending(entry => entry.Passages.Select(Fit).DefaultIfEmpty().Max())
            .ThenByDescending(entry => entry.Passages.Sum(passage => anyWord.Count(passage)))
            .Take(MaxHits)
            .Select(entry => new SearchHit(
                entry.Page, entry.Heading, entry.Anchor, Excerpt(entry.Passages.MaxBy(Fit) ?? "", anyWord)));
        return ([.. best], found.Count);
    }

    private static string[] Excerpt(string passage, Regex anyWord)
    {
        // A long passage is shown from a word shortly before its first match.
        var lead = anyWord.Match(passage).Index - ExcerptLead;
        var start = passage.Length > ExcerptLength && lead > 0 ? passage.LastIndexOf(' ', lead) : -1;
        return anyWord.Split((start < 0 ? passage : "…" + passage[start..]).Shortened(ExcerptLength));
    }

    private static bool Has(string text, string word) => text.Contains(word, StringComparison.OrdinalIgnoreCase);

    private sealed record Entry(ManualPage Page, string Heading, string? Anchor, string[] Passages)
    {
        public bool Has(string word) => Passages.Append(Heading).Append(Page.Title).Any(text => ManualSearch.Has(text, word));
    }
}
