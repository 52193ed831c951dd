using System.Xml;
using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Smart;

/// <summary>Passes on what a privileged <c>argus-eye probe smart</c> has printed, so that this Eye needs no rights.</summary>
internal static class SavedDrives
{
    /// <summary>Where argus-smart.service writes.</summary>
    public const string UsualPath = "/var/lib/argus-smart/drives.xml";

    public static XElement Read(string path, DateTimeOffset now)
    {
        var bytes = SmallFile.Read(path, "saved drives");
        if (now - File.GetLastWriteTimeUtc(path) is { TotalHours: > 2 } age)
        {
            throw new ProbeException($"{path} is {Durations.Describe(age)} old; see systemctl status argus-smart.timer");
        }

        return Parse(bytes) is { } probe && probe.Name == ProbeElement.Name && probe.Attribute(ReportNames.Name)?.Value == "smart"
            ? probe
            : throw new ProbeException($"{path} is not the output of argus-eye probe smart; see journalctl -u argus-smart");
    }

    private static XElement? Parse(byte[] bytes)
    {
        try
        {
            return XElement.Parse(Encoding.UTF8.GetString(bytes));
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
