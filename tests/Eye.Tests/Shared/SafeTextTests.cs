using Argus.Eye.Shared;

namespace Argus.Eye.Tests.Shared;

public class SafeTextTests
{
    private const string Untidy = " a\r\n\tb\u001Bc\u2028d ";

    [Fact]
    public void One_line_keeps_every_position() => Assert.Equal(" a   b c d ", SafeText.OneLine(Untidy));

    [Fact]
    public void An_excerpt_joins_white_space_and_shows_other_control_characters() =>
        Assert.Equal("a b\uFFFDc d", SafeText.Excerpt(Untidy, 100));

    [Fact]
    public void An_excerpt_leaves_no_half_of_a_surrogate_pair() => Assert.Equal("a\uFFFD…", SafeText.Excerpt("a😀bc", 3));

    [Fact]
    public void XML_keeps_line_breaks_and_whole_pairs() =>
        Assert.Equal("\n😀\uFFFD\uFFFD\uFFFD", SafeText.ForXml("\n😀\0\uD83D\uFFFF"));
}
