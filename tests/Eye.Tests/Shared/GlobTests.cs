using System.Text.RegularExpressions;
using Argus.Eye.Shared;
using CsCheck;

namespace Argus.Eye.Tests.Shared;

public sealed class GlobTests
{
    [Fact]
    public void With_literal_backslashes_only_the_star_and_the_question_mark_are_special() =>
        Gen.Select(Gen.String[Gen.Char[@"aA[\**?"], 1, 5], Gen.String[Gen.Char[@"aA[\"], 1, 5], Gen.Bool).Sample(
            (pattern, text, ignoreCase) =>
            {
                var regex = $"^{Regex.Escape(pattern).Replace(@"\*", ".*").Replace(@"\?", ".")}$";
                var options = GlobOptions.LiteralBackslash | (ignoreCase ? GlobOptions.IgnoreCase : default);
                return Glob.Matches(pattern, text, options)
                    == Regex.IsMatch(text, regex, ignoreCase ? RegexOptions.IgnoreCase : default);
            },
            iter: 5000);

    [Theory]
    [InlineData(@"a\*", "a*", true)]
    [InlineData(@"a\*", "ab", false)]
    [InlineData(@"a\\b", @"a\b", true)]
    [InlineData("*", "", false)]
    public void A_backslash_escapes_and_empty_text_never_matches(string pattern, string text, bool matches) =>
        Assert.Equal(matches, Glob.Matches(pattern, text));

    // A matcher that backtracks would never finish this.
    [Fact]
    public void Many_stars_are_no_trouble() =>
        Assert.False(Glob.Matches(string.Concat(Enumerable.Repeat("*a", 100)) + "b", new string('a', 1000)));
}
