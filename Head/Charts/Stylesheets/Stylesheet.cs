using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;
using System.Xml.Xsl;

namespace Argus.Head.Charts.Stylesheets;

/// <summary>A compiled report2html.xsl, or the reason that it did not compile.</summary>
internal sealed partial class Stylesheet
{
    private const string FileName = "report2html.xsl";

    private readonly XslCompiledTransform _transform = new();
    private readonly StylesheetResolver _resolver;

    private Stylesheet(string folder, string name)
    {
        _resolver = new(folder);
        try
        {
            using var reader = _resolver.Open(_resolver.UriOf(name));
            _transform.Load(reader, XsltSettings.Default, _resolver);
        }
        catch (Exception error) when (error is XsltException or XmlException or IOException or UnauthorizedAccessException)
        {
            var (uri, line) = error is XsltException xslt ? (xslt.SourceUri, xslt.LineNumber) : (null, 0);
            var file = string.IsNullOrEmpty(uri) ? Path.Combine(folder, name) : new Uri(uri).LocalPath;
            Problem = new(file, line, IsError: true, error.GetBaseException().Message.OneLine());
        }
    }

    public ConfigProblem? Problem { get; }

    public bool IsOutdated => _resolver.Files.Any(file => FileStamp.Of(file.Key) != file.Value);

    /// <summary>The built-in stylesheet, with any files that the user has replaced in <paramref name="folder"/>.</summary>
    public static Stylesheet In(string folder) => new(folder, FileName);

    public static Stylesheet BuiltIn() => new(AppContext.BaseDirectory, StylesheetResolver.BuiltInFolder + FileName);

    /// <summary>The budget is checked only as output is written, which is enough for the built-in stylesheet alone.</summary>
    public RenderResult Render(XPathNavigator report, RenderBudget budget)
    {
        var settings = _transform.OutputSettings!.Clone();
        settings.OmitXmlDeclaration = true;
        settings.ConformanceLevel = ConformanceLevel.Auto;
        try
        {
            using var html = new BoundedHtml(budget);
            using (var writer = XmlWriter.Create(html, settings))
            {
                _transform.Transform(report, arguments: null, writer, documentResolver: null);
            }

            // HTML allows a bare < in an attribute, but a feed reader may take it for a tag.
            return new(StartTag().Replace(html.ToString(), tag => "<" + tag.Value[1..].Replace("<", "&lt;")));
        }
        catch (LimitException error)
        {
            return RenderResult.StoppedAt(error.Limit);
        }
        catch (Exception error) when (error is XsltException or XmlException or InvalidOperationException or ArgumentException)
        {
            return new(Error: error.GetBaseException().Message.Shortened(1000));
        }
    }

    [GeneratedRegex("""<\w(?>[^<>"]+|"[^"]*")*>""")]
    private static partial Regex StartTag();
}
