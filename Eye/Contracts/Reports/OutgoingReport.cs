using System.Xml;

namespace Argus.Eye.Contracts.Reports;

/// <summary>What the probes found on one host at one moment.</summary>
internal sealed record OutgoingReport(string Host, DateTimeOffset Time, int HeartbeatSeconds, IReadOnlyList<XElement> Probes)
{
    public static string Version { get; } = typeof(OutgoingReport).Assembly.GetName().Version!.ToString(3);

    public string Eye { get; init; } = Version;

    public string? Source { get; init; }

    public string? Boot { get; init; }

    public string? Via { get; init; }

    public IReadOnlyList<string> Tags { get; init; } = [];

    public static XAttribute PrefixDeclaration() => new(XNamespace.Xmlns + ReportNames.Prefix, ReportNames.Namespace);

    public byte[] ToUtf8() => ToUtf8(new XElement(
        ReportNames.Arg + ReportNames.Report,
        PrefixDeclaration(),
        new XAttribute(ReportNames.Host, Host),
        new XAttribute(ReportNames.Heartbeat, HeartbeatSeconds),
        new XAttribute(ReportNames.Time, Time.UtcDateTime.ToString("s", CultureInfo.InvariantCulture) + "Z"),
        Boot is null ? null : new XAttribute(ReportNames.Boot, Boot),
        Tags.Count == 0 ? null : new XAttribute(ReportNames.Tags, string.Join(' ', Tags)),
        Via is null ? null : new XAttribute(ReportNames.Via, Via),
        new XAttribute(ReportNames.Eye, Eye),
        Source is null ? null : new XAttribute(ReportNames.Source, Source),
        Probes));

    /// <summary>Writes a report or a lone probe, well formed whatever characters the probes met.</summary>
    public static byte[] ToUtf8(XElement root)
    {
        ReplaceUnfitCharacters(root);
        var settings = new XmlWriterSettings
        {
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            Indent = true,
            NewLineChars = "\n",
            OmitXmlDeclaration = true,
            NamespaceHandling = NamespaceHandling.OmitDuplicates,
        };
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, settings))
        {
            root.Save(writer);
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    private static void ReplaceUnfitCharacters(XElement root)
    {
        foreach (var attribute in root.DescendantsAndSelf().Attributes())
        {
            attribute.Value = SafeText.ForXml(attribute.Value);
        }

        foreach (var text in root.DescendantNodes().OfType<XText>())
        {
            text.Value = SafeText.ForXml(text.Value);
        }
    }
}
