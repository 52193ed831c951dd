using System.Xml;
using Argus.Eye.Reports;

namespace Argus.Eye.Flows.Collecting;

/// <summary>Keeps the events and findings that came after an Eye's last report for its first report after a restart.</summary>
internal sealed class UnreportedResults(string folder, FlowsOptions options)
{
    private const string Findings = "findings";

    private readonly string _path = Path.Join(folder, $"unreported-{StableHash.Of(IdentityOf(options)):x8}");
    private bool _isTaken;

    public void Save(List<XElement> results)
    {
        AddTo(results);
        var kept = results.FindAll(result => result.Name == Findings || result.Name == ReportNames.Arg + ReportNames.Event);
        if (kept.Count > 0)
        {
            // The Eye is stopping, and has nobody left to tell of a failure.
            _ = AtomicFile.TryWrite(_path, new XElement("results", kept).Save);
        }
    }

    /// <summary>Only the first call adds anything.</summary>
    public void AddTo(List<XElement> results)
    {
        try
        {
            if (!_isTaken && File.Exists(_path))
            {
                using (var file = File.OpenRead(_path))
                {
                    results.AddRange(XElement.Load(file).Elements());
                }

                File.Delete(_path);
            }
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or XmlException)
        {
            results.Add(
                ProbeElement.Note($"Findings and events from before the restart may be lost: {SafeText.ForXml(e.Message)}"));
        }

        _isTaken = true;
    }

    // Only what tells lines apart, so that the file is found after other options have changed.
    private static string IdentityOf(FlowsOptions options) =>
        $"{options.Listen.FirstOrDefault()} {options.Interfaces.FirstOrDefault()} {options.Filter}";
}
