namespace Argus.Eye.Reports;

internal static class ProbeElement
{
    private const int MaxErrorLength = 1000;

    public static readonly XName Name = ReportNames.Arg + ReportNames.Probe;

    public static XElement Of(string name, params object?[] content) =>
        new(Name, OutgoingReport.PrefixDeclaration(), new XAttribute(ReportNames.Name, name), content);

    public static XElement Failed(string name, string cause) =>
        Of(name, new XAttribute(ReportNames.Error, SafeText.Excerpt(cause, MaxErrorLength)));

    /// <summary>A remark for whoever reads the host's page.</summary>
    public static XElement Note(string text) => new("note", text);
}
