using Argus.Eye.Shared.Munin;

namespace Argus.Eye.Probes.Adapters.Munin;

/// <summary>The number that Munin would draw for a field.</summary>
/// <param name="Value">NaN is unknown.</param>
/// <param name="IsRate">Whether it is in proportion to the graph's period.</param>
internal sealed record MuninResult(double Value, bool IsRate)
{
    public decimal? Number => Math.Abs(Value) < 7e28 ? (decimal)Value : null;
}

/// <summary>
/// Works out the sums and cdefs of one graph as Munin does. Rates are for the graph's period. A name stands for the result of a
/// field that comes earlier in the graph, and for the plain number of any other.
/// </summary>
/// <param name="find">Gives the field of a graph, or null if the plug-in has none of that name.</param>
internal sealed class MuninCalculator(
    MuninGraph graph, Func<string, string, MuninReading?> find, MuninHistory history, ProbeNotes notes)
{
    private readonly Dictionary<string, MuninResult> _results = [];

    public Dictionary<string, MuninResult> Results()
    {
        foreach (var field in graph.Order.Select(name => find(graph.Name, name)!))
        {
            try
            {
                _results[field.Name] = field.Get("cdef") is { } cdef ? Evaluate(cdef, field) : Plain(field);
            }
            catch (FormatException e)
            {
                notes.Add($"{field.Series} is unknown, as its cdef or sum cannot be worked out: {e.Message}.");
                _results[field.Name] = new(double.NaN, IsRate: false);
            }
        }

        return _results;
    }

    private MuninResult Evaluate(string cdef, MuninReading field)
    {
        var terms = Cdef.Words(cdef).Distinct().Where(graph.Fields.ContainsKey)
            .ToDictionary(name => name, name => _results.GetValueOrDefault(name) ?? Plain(find(graph.Name, name)!));
        var value = Rpn.Evaluate(cdef, word => terms.GetValueOrDefault(word)?.Value ?? Special(word, field));
        return new(value, terms.Values.All(term => term.IsRate) && Cdef.Parse(cdef, terms.ContainsKey) is { Offset: 0 });
    }

    private double? Special(string word, MuninReading field) => word switch
    {
        "TIME" or "NOW" => history.Now.ToUnixTimeSeconds(),
        "STEPWIDTH" => (double?)history.Seconds ?? double.NaN,
        "PREV" => (double?)field.Before.Drawn ?? double.NaN,
        ['P', 'R', 'E', 'V', '(', .. var name, ')'] when find(graph.Name, name) is { Before: var before } other =>
            _results.ContainsKey(name)
                ? (double?)before.Drawn ?? double.NaN
                : ForPeriod(other, before.Unknowns == 0 ? before.Monitored : null).Value,
        _ => null,
    };

    private MuninResult Plain(MuninReading field)
    {
        if (graph.SourcesOf(field.Name) is not [_, ..] sources)
        {
            return ForPeriod(field, field.Level);
        }

        var terms = sources.Select(Source).Select(source => ForPeriod(source, source.Level)).ToList();
        var known = terms.Select(term => term.Value).Where(value => !double.IsNaN(value)).ToList();
        return new(known.Count > 0 ? known.Sum() : double.NaN, terms.TrueForAll(term => term.IsRate));
    }

    // A path is FIELD, GRAPH.FIELD or GRAPH:FIELD.
    private MuninReading Source(string path) =>
        (path.LastIndexOfAny(['.', ':']) is > 0 and var end ? find(path[..end], path[(end + 1)..]) : find(graph.Name, path))
        ?? throw new FormatException($"'{path}' is no field of this plug-in");

    private MuninResult ForPeriod(MuninReading field, decimal? level)
    {
        var isRate = field.Type != SeriesType.Gauge;
        return new(((double?)field.Bounded(level) ?? double.NaN) * (isRate ? graph.PeriodSeconds : 1), isRate);
    }
}
