using System.Xml;

namespace Argus.Head.Fleet.Reports;

/// <summary>A report of which nothing can be stored. The message gives line, column and cause.</summary>
internal sealed class InvalidReportException(XmlProblem problem, Limit? limit = null) : Exception(problem.ToString())
{
    /// <summary>The limit that it passed, if that is what is wrong with it.</summary>
    public Limit? Limit => limit;
}

internal static class ReaderRefusals
{
    /// <summary>A refusal that points at where the reader stands.</summary>
    public static InvalidReportException Refusal(this XmlReader reader, string cause, Limit? limit = null)
    {
        var place = (IXmlLineInfo)reader;
        return new(new(place.LineNumber, place.LinePosition, cause), limit);
    }
}
