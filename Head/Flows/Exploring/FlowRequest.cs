using Argus.Eye.Contracts.Flows;
using Argus.Head.Charts.Graphs;
using Argus.Head.Flows.Filtering;
using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Exploring;

/// <summary>The flows that a URL asks about, and how they are to be grouped and valued.</summary>
internal sealed record FlowRequest(FlowView View, TimeRange Range, FlowFilter Filter)
{
    private static readonly FlowFilter IsDenied = Filters.Is(FlowField.Event, (ulong)FirewallEvent.Denied);

    public IReadOnlyList<KeyColumn> By { get; init; } = KeyColumn.ParseAll([UsualKeys(View)]);

    public FlowValue Value { get; init; } = View == FlowView.Denied ? FlowValue.Flows : FlowValue.Bytes;

    public FlowScope Scope =>
        new(Range.From * 1000, Range.To * 1000, View == FlowView.Denied ? new FlowFilter.AllOf([IsDenied, Filter]) : Filter);

    public IReadOnlyList<FlowKey> Keys => [.. By.Select(column => column.Key)];

    public bool CountsAddresses => Value is FlowValue.Sources or FlowValue.Destinations;

    /// <summary>Reads from, to and filter.</summary>
    /// <exception cref="RequestException">One of them is wrong.</exception>
    public static FlowRequest Read(FlowView view, QueryValues query, DateTimeOffset now)
    {
        try
        {
            return new(view, TimeRange.Of(query, now), FilterParser.Parse(query.Text("filter")));
        }
        catch (FilterException error)
        {
            throw RequestException.Invalid($"The filter is wrong at character {error.Offset + 1}: {error.Message}").At("filter");
        }
    }

    /// <summary>A parameter that is a number of at least 0.</summary>
    public static double? Number(QueryValues query, string name, double most, string expectation) => query.Text(name) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && number >= 0 && number <= most => number,
        var text => throw RequestException.Invalid(name, text, expectation),
    };

    /// <summary>Reads by and value too.</summary>
    public FlowRequest Grouped(QueryValues query) => this with
    {
        By = KeyColumn.ParseAll(query.All("by")) is [_, ..] asked ? asked : By,
        Value = query.Choice<FlowValue>("value") ?? Value,
    };

    private static string UsualKeys(FlowView view) => view switch
    {
        FlowView.Denied => "src,dst,proto,dport,ingress-acl,egress-acl",
        FlowView.Interfaces => "exporter,in-if",
        FlowView.Conversations => "src,dst",
        _ => "src",
    };
}
