using Argus.Eye.Flows.Decoding;
using Argus.Eye.Flows.Tables;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Writes the probe's report on itself.</summary>
internal static class CollectorElements
{
    private static readonly GraphBuilder Datagrams = new("Flow datagrams", "datagrams/s");
    private static readonly GraphBuilder Problems = new("Flow collection problems", "problems/s");

    /// <param name="intake">Null if the probe does not listen.</param>
    /// <param name="captureDrops">Null if it does not capture.</param>
    public static IEnumerable<XElement> Of(
        IntakeSummary? intake, IReadOnlyList<ListenerState> listeners, StoreSummary? store = null, PartsReport? parts = null,
        CounterValue? captureDrops = null)
    {
        var datagramDrops = listeners.Select(listener => listener.KernelDrops).ToList();
        var dropped = Sum(datagramDrops.Append(captureDrops));
        var collector = new XElement(
            "collector",
            listeners.Select(listener => new XElement(
                "listener", new XAttribute("address", listener.Address), new XAttribute("buffer-bytes", listener.BufferBytes))),
            intake is null ? null : Datagrams.Counter("datagrams", "datagrams", intake.Datagrams),
            parts?.Parts,
            dropped is { } count ? Of(new("kernel-drops", count)) : null,
            intake?.Problems.Select(Of),
            parts?.Problems.Select(Of),
            store?.Problems.Select(Of),
            store is null ? null : new XElement("waiting-batches", store.Waiting));
        var advice = intake is null ? [] : Advice(intake, Sum(datagramDrops) ?? default, listeners);
        return [collector, .. advice.Concat(store?.Advice ?? []).Select(ProbeElement.Note)];
    }

    private static CounterValue? Sum(IEnumerable<CounterValue?> counts) => counts.OfType<CounterValue>().Aggregate(
        default(CounterValue?), (sum, each) => new((sum?.Total ?? 0) + each.Total, (sum?.Recent ?? 0) + each.Recent));

    private static XElement Of(IntakeProblem problem) => new(
        "problem",
        new XAttribute("name", problem.Name),
        problem.MostlyFrom is { } exporter ? new XAttribute("mostly-from", exporter.ToString()) : null,
        Problems.Counter("total", GraphBuilder.SeriesName("problems", problem.Name), problem.Count.Total),
        new XElement("recent", problem.Count.Recent));

    private static IEnumerable<string> Advice(IntakeSummary intake, CounterValue dropped, IReadOnlyList<ListenerState> listeners)
    {
        if (intake.Datagrams == 0)
        {
            yield return "Nothing has arrived yet. Check that the exporters send to this machine, "
                + "and that its firewall lets UDP in.";
        }

        if (intake.LastRefused is { } sender)
        {
            yield return $"Datagrams from {sender} were refused, because --allow does not list it.";
        }

        foreach (var cause in Enum.GetValues<DecodeError>())
        {
            if (DecoderCounters.AdviceOn(cause) is { } advice
                && intake.Problems.Any(problem => problem.Name == DecoderCounters.NameOf(cause) && problem.Count.Recent > 0))
            {
                yield return advice;
            }
        }

        if (dropped.Recent > 0)
        {
            yield return $"The kernel dropped {dropped.Recent} datagrams, so these figures are too low. "
                + (listeners.Any(listener => listener.BufferBytes < ListeningSocket.WantedBufferBytes)
                    ? $"Allow a larger buffer with sysctl -w net.core.rmem_max={ListeningSocket.WantedBufferBytes}, "
                        + "and restart the Eye."
                    : "Give the Eye more CPU time, or have the exporters sample.");
        }
    }
}
