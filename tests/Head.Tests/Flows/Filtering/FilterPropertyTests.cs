using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;
using CsCheck;

namespace Argus.Head.Tests.Flows.Filtering;

public class FilterPropertyTests
{
    [Fact]
    public void A_printed_filter_is_read_back_as_it_was() => RandomFilters.Tree(depth: 4).Sample(
        filter => AssertSame(filter, FilterParser.Parse(FilterPrinter.Print(filter))),
        iter: 2000, threads: 1, print: filter => FilterPrinter.Print(filter));

    [Fact]
    public void The_term_for_a_value_of_any_field_picks_exactly_that_value() => Assert.All(Enum.GetValues<FlowField>(), field =>
        RandomFilters.Leaf(field).Sample(iter: 100, threads: 1, assert: leaf =>
        {
            var (value, expected) = leaf switch
            {
                FlowFilter.AddressRange range => ((object)range.First, (FlowFilter)(range with { Last = range.First })),
                FlowFilter.NumberRange range => (range.Least, range with { Most = range.Least }),
                var text => (((FlowFilter.TextIs)text).Text, text),
            };

            var key = new FlowKey(field, Label: (leaf as FlowFilter.TextIs)?.Label);
            Assert.Equal(expected, FilterParser.Parse(FilterText.Of(key, value)));
        }));

    [Fact]
    public void Any_text_gives_a_filter_or_an_error_that_points_into_it()
    {
        var (tried, understood) = (0, 0);
        RandomFilters.Soup.Sample(iter: 20_000, threads: 1, assert: text =>
        {
            tried++;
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
        });

        Assert.InRange(understood, tried / 100, tried * 0.95);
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
