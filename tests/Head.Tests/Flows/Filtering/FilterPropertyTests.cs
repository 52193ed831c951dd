using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Tests.Flows.Filtering;

public class FilterPropertyTests
{
    [Fact]
    public void A_printed_filter_is_read_back_as_it_was()
    {
        var random = new RandomFilters(seed: 1);
        for (var round = 0; round < 2000; round++)
        {
            var filter = random.Tree(depth: 4);
            AssertSame(filter, FilterParser.Parse(FilterPrinter.Print(filter)));
        }
    }

    [Fact]
    public void The_term_for_a_value_of_any_field_picks_exactly_that_value()
    {
        var random = new RandomFilters(seed: 2);
        foreach (var field in Enumerable.Repeat(Enum.GetValues<FlowField>(), 100).SelectMany(fields => fields))
        {
            var (value, expected) = random.Leaf(field) switch
            {
                FlowFilter.AddressRange range => ((object)range.First, (FlowFilter)(range with { Last = range.First })),
                FlowFilter.NumberRange range => (range.Least, range with { Most = range.Least }),
                var text => (((FlowFilter.TextIs)text).Text, text),
            };

            Assert.Equal(expected, FilterParser.Parse(FilterText.Of(new(field), value)));
        }
    }

    [Fact]
    public void Any_text_gives_a_filter_or_an_error_that_points_into_it()
    {
        var random = new RandomFilters(seed: 3);
        var understood = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var text = random.Soup();
            try
            {
                FilterParser.Parse(text);
                understood++;
            }
            catch (FilterException error)
            {
                Assert.InRange(error.Offset, 0, text.Length);
                Assert.InRange(error.Length, error.Offset == text.Length ? 0 : 1, text.Length - error.Offset);
            }
        }

        Assert.InRange(understood, 200, 19_000);
    }

    private static void AssertSame(FlowFilter expected, FlowFilter actual)
    {
        static IReadOnlyList<FlowFilter>? PartsOf(FlowFilter filter) =>
            (filter as FlowFilter.AllOf)?.Parts ?? (filter as FlowFilter.AnyOf)?.Parts
                ?? (filter is FlowFilter.Not not ? [not.Part] : null);

        if (PartsOf(expected) is not { } parts)
        {
            Assert.Equal(expected, actual);
            return;
        }

        Assert.Equal((expected.GetType(), parts.Count), (actual.GetType(), PartsOf(actual)?.Count));
        Assert.All(parts.Zip(PartsOf(actual)!), pair => AssertSame(pair.First, pair.Second));
    }
}
