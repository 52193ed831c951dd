using System.Xml.Linq;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Tests.Platform.Configuration.Editing;

public sealed class ConfigDraftTests
{
    [Theory]
    [InlineData(
        "\n <?xml version='1.0'?>\n<!-- a > b -->\n<argus-config  xmlns:c = 'urn:c' >\n\t<c:rrd x='/>' />\n</argus-config >\n")]
    [InlineData("<argus-config><a><![CDATA[ <b> ]]>&#x20;&gt;>😀 &amp;</a><?pi x?><b/></argus-config><!--end-->")]
    [InlineData("<argus-config>\r  <a\r/>\r</argus-config>")]
    public void An_unchanged_draft_is_written_as_it_was(string text) => Assert.Equal(text, new ConfigDraft(text).Write().Text);

    [Theory]
    [InlineData("<argus-config/>", "<argus-config>\n  <checks>\n    <check>a &amp; b</check>\n  </checks>\n</argus-config>")]
    [InlineData(
        "<c:argus-config xmlns:c='u'>\n\t<c:checks />\n</c:argus-config>",
        "<c:argus-config xmlns:c='u'>\n\t<c:checks>\n\t\t<check>a &amp; b</check>\n\t</c:checks>\n</c:argus-config>")]
    [InlineData(
        "<argus-config>\n <checks>\n    <check>x</check> <!-- on x -->\n\n </checks>\n</argus-config>",
        "<argus-config>\n <checks>\n    <check>x</check> <!-- on x -->\n    <check>a &amp; "
        + "b</check>\n\n </checks>\n</argus-config>")]
    public void What_is_added_takes_the_indentation_of_the_file(string before, string after)
    {
        var draft = new ConfigDraft(before);
        draft.Append(draft.Section("checks"), ConfigDraft.FromField("target", new("check", "a & b")));
        var (text, fields) = draft.Write();
        Assert.Equal(after, text);
        Assert.Contains("a &amp; b", text.Split('\n')[Assert.Single(fields).Key - 1]);
    }

    [Fact]
    public void Comments_move_with_their_element_and_outlast_its_removal()
    {
        var draft = new ConfigDraft("""
            <r>
              <!-- above a -->
              <a>1<!-- in a --></a> <!-- beside a -->

              <b/>
              <!-- above c -->
              <c/>
            </r>
            """);
        var (a, b, c) = (draft.Root.Element("a")!, draft.Root.Element("b")!, draft.Root.Element("c")!);
        ConfigDraft.Reorder([c, b, a]);
        ConfigDraft.Remove(c);
        draft.Set(draft.Root, "a", new XElement("a", 2));
        Assert.Equal(
            """
            <r>
              <!-- above c -->

              <b/>
              <!-- above a -->
              <a><!-- in a -->2</a> <!-- beside a -->
            </r>
            """,
            draft.Write().Text);
    }

    [Fact]
    public void A_diff_shows_no_password() => Assert.Equal(
        [new(LineChange.Kept, "<a>"), new(LineChange.Added, "<password>********</password>"),
            new DiffLine(LineChange.Kept, "</a>")],
        ConfigDiff.Of("<a>\n</a>", "<a>\n<password>hunter2</password>\n</a>"));
}
