using System.IO.Enumeration;

namespace Argus.Eye.Shared;

[Flags]
internal enum GlobOptions
{
    None = 0,
    IgnoreCase = 1,

    /// <summary>A backslash stands for itself. Without this it escapes the next character.</summary>
    LiteralBackslash = 2,
}

/// <summary>Patterns in which * is any text and ? is one character. Brackets are not special, and no glob matches "".</summary>
internal static class Glob
{
    /// <summary>It does not backtrack, so a pattern with many stars is safe.</summary>
    public static bool Matches(ReadOnlySpan<char> pattern, ReadOnlySpan<char> text, GlobOptions options = GlobOptions.None)
    {
        if (options.HasFlag(GlobOptions.LiteralBackslash) && pattern.Contains('\\'))
        {
            // Doubling would not do: the framework ignores escapes in "*text". No name can hold a NUL, so that stands in.
            pattern = pattern.ToString().Replace('\\', '\0');
            text = text.ToString().Replace('\\', '\0');
        }

        return FileSystemName.MatchesSimpleExpression(pattern, text, options.HasFlag(GlobOptions.IgnoreCase));
    }
}
