using System.ComponentModel;
using Argus.Head.Charts.Drawing;
using Argus.Head.Charts.Settings;
using Argus.Head.Fleet.Series;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.Exploring;

internal sealed record FlowBandJson(
    [Description("As in a ranking; null for all the rest.")] IReadOnlyList<string>? Key,
    string Label,
    [Description("Each step's end in Unix seconds, and its rate or null.")] IEnumerable<double?[]> Points);

internal sealed record FlowTimelineJson(
    IReadOnlyList<string> By, string Unit, int Step, IReadOnlyList<FlowBandJson> Series, FlowCoverageJson Coverage);

/// <summary>Traffic over time, for the heaviest keys and the rest.</summary>
internal sealed class FlowTimelines(FlowReader reader, SnmpDirectory directory, TimeProvider time)
{
    /// <summary>With the rest, as many as a graph has colours.</summary>
    public const int Keys = 7;

    public static GraphSize Size { get; } = new(1180, 380);

    public static string TitleOf(FlowRequest request) =>
        (request.View == FlowView.Denied ? "Denied " + Subject(request).ToLowerInvariant() : Subject(request))
        + " by " + string.Join(", ", request.By.Select(column => InSentence(column.Label)));

    public async Task<(FlowTimelineJson Json, Chart Chart)> ReadAsync(FlowRequest request, CancellationToken cancellation)
    {
        // Counts of addresses do not add up, so they cannot be stacked.
        var measure = request.CountsAddresses ? FlowValue.Flows : request.Value;
        var (unit, factor) = measure switch
        {
            FlowValue.Bytes => ("bit/s", 8),
            FlowValue.Packets => ("packets/s", 1),
            _ => ("flows/s", 1),
        };
        var step = Steps.For(request.Range);
        var query = new TimelineQuery(Steps.Whole(request.Scope, step), request.Keys, measure, Keys, step);
        var answer = await reader.AskAsync(
            session => session.TimelineAsync(query), new(query.Scope.From, step, [], default), cancellation);

        var names = new KeyNames(request.By, directory);
        var bands = answer.Bands.Where(band => band.Key is not null || band.Amounts.Any(amount => amount > 0)).ToList();
        var lines = bands.ConvertAll(band =>
        {
            var label = band.Key is null ? "all others" : names.Line(band.Key);
            var rates = Steps.Rates(answer, band, factor, time.GetUtcNow());
            var rows = new SeriesRows(answer.Start / 1000 + answer.StepSeconds, answer.StepSeconds, rates, rates, rates);
            return new ChartLine(label, unit, rows) { Series = label };
        });
        var series = bands.Zip(
            lines, (band, line) => new FlowBandJson(
                band.Key is null ? null : names.Texts(band.Key), line.Label, line.Rows.Points(Consolidation.Average)));
        return (
            new([.. request.By.Select(column => column.Word)], unit, answer.StepSeconds, [.. series],
                reader.CoverageOf(request, answer.Coverage)),
            new(TitleOf(request), request.Range.From, request.Range.To, Size, lines)
            {
                IsStacked = true,
                IsLastIncomplete = true,
            });
    }

    // An abbreviation such as VLAN keeps its capitals.
    private static string InSentence(string label) => label.Split(' ') is [var first, .. var rest] && first[1..].All(char.IsLower)
        ? string.Join(' ', [first.ToLowerInvariant(), .. rest])
        : label;

    private static string Subject(FlowRequest request) =>
        request.Value switch { FlowValue.Bytes => "Traffic", FlowValue.Packets => "Packets", _ => "Flows" };
}
