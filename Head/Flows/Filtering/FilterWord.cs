namespace Argus.Head.Flows.Filtering;

internal enum WordKind
{
    Bare,
    Quoted,
    Symbol,
    End,
}

/// <param name="Text">Without its quotes.</param>
internal readonly record struct FilterWord(WordKind Kind, string Text, int Offset, int Length)
{
    private const int LongestShown = 50;

    /// <summary>What it is as a keyword or symbol. A quoted text is never one.</summary>
    public string Keyword => Kind == WordKind.Quoted ? "" : Text.ToLowerInvariant();

    public string Shown =>
        Text.Length > LongestShown ? $"'{string.Concat(Text.EnumerateRunes().Take(LongestShown))}…'" : $"'{Text}'";

    public FilterException Error(string message) => new(message, Offset, Length);

    public FilterException Expected(string what) =>
        Error(Kind == WordKind.End ? $"Expected {what}, but the filter ends." : $"Expected {what}, but found {Shown}.");
}
