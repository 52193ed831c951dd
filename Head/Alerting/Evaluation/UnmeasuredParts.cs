using System.Xml.XPath;
using Argus.Head.Alerting.XPath;
using Argus.Head.Fleet.Reports;

namespace Argus.Head.Alerting.Evaluation;

/// <summary>The parts of a report that could not be measured. An alert there must not clear for lack of a match.</summary>
/// <param name="failed">The paths of failed probes, and of items such as a dead mount that hold only an error.</param>
/// <param name="measured">What a working probe of the same name did report.</param>
internal sealed class UnmeasuredParts(IReadOnlyList<string> failed, HashSet<string> measured)
{
    private const string FailedItems =
        "/*/*//*[normalize-space(@error) and not(*) and string(number(@error)) = 'NaN' and not(contains(' false no none ok ', "
        + "concat(' ', @error, ' ')))]";

    public static UnmeasuredParts None { get; } = new([], []);

    public static UnmeasuredParts Of(Report report, LimitSettings limits)
    {
        if (report.Probes.All(probe => probe.Error is null) && !report.Text.Mentions(" error="u8))
        {
            return None;
        }

        var probes = report.Probes.Where(probe => probe.Error is not null)
            .Select(probe => NodeIdentity.ProbePath(probe.Name)).ToHashSet();
        try
        {
            var root = new TimeLimitedNavigator(report.CreateQueryNavigator(), limits);
            var namesakes = Select(root, "/*/*[not(normalize-space(@error))]")
                .Where(probe => probes.Contains(NodeIdentity.PathOf(probe)));
            var items = Select(root, FailedItems).Select(NodeIdentity.PathOf).ToList();
            return new([.. probes, .. items],
                namesakes.SelectMany(probe => Select(probe, ".//*")).Select(NodeIdentity.PathOf).Except(items).ToHashSet());
        }
        catch (TimeoutException)
        {
            // Too large to look into, so only whole probes count.
            return new([.. probes], []);
        }
    }

    public bool Cover(string path) => !measured.Contains(path) && NodeIdentity.IsWithin(path, failed);

    private static IEnumerable<XPathNavigator> Select(XPathNavigator from, string xpath) =>
        from.Select(xpath).Cast<XPathNavigator>();
}
