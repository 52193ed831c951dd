using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <param name="Config">Null if any of the problems is an error.</param>
internal sealed record ConfigResult(HeadConfig? Config, IReadOnlyList<ConfigProblem> Problems);

/// <param name="sections">Each reads its feature's settings from the root element, and gives defaults for an empty one.</param>
internal sealed class ConfigLoader(params Func<ConfigElement, object>[] sections)
{
    private const string RootName = "argus-config";
    private const int MaxDepth = 100;

    /// <summary>The configuration of a Head that has no <paramref name="file"/> in its data folder.</summary>
    public ConfigResult Defaults(string file)
    {
        var document = new ConfigDocument(file);
        document.Problems.AddRange(LastConfigFile.Loss(file) is { } loss ? [loss] : []);
        return ReadSections(new XElement(RootName), document, fromFile: false);
    }

    public ConfigResult Load(string file)
    {
        try
        {
            return Load(file, File.ReadAllBytes(file));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is FileNotFoundException or DirectoryNotFoundException ? "there is no such file" : error.Message;
            return new(null, [new(file, 0, IsError: true, cause)]);
        }
    }

    /// <param name="editOf">For text from the web, the configuration that it is to replace.</param>
    public ConfigResult Load(string file, byte[] content, HeadConfig? editOf = null)
    {
        var document = new ConfigDocument(file, editOf?.FileOnly);
        string? text = null;
        XElement root;
        try
        {
            (text, var guess) = SavedXml.Decode(content);
            document.Problems.AddRange(guess is null ? [] : [new(file, 0, IsError: false, guess)]);
            CheckDepth(text);
            using var reader = XmlReader.Create(new StringReader(text), SavedXml.ReaderSettings());
            root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
        }
        catch (XmlException error) when (error.LineNumber == 0 && text is not null && HasNoElement(text))
        {
            var state = string.IsNullOrWhiteSpace(text) ? "is empty" : "holds only comments";
            var cause = $"the configuration {state}; put its content back, or write <{RootName}/> to choose the defaults";
            return new(null, [new(file, 1, IsError: true, cause)]);
        }
        catch (XmlException error)
        {
            var problem = SavedXml.Explain(error, text ?? "");
            var problems = UnescapedText.In(file, text ?? "");

            // The parser stops at the first fault, though it may notice only some lines later.
            if (!problems.Exists(each => each.Line <= problem.Line))
            {
                problems.Add(new(file, problem.Line, IsError: true, $"{problem.Cause} (column {problem.Column})"));
            }

            return new(null, [.. problems.OrderBy(each => each.Line)]);
        }

        if (root.Name.LocalName != RootName)
        {
            document.Add(root, isError: true, $"the root element is <{root.Name.LocalName}>, but must be <{RootName}>");
            return new(null, document.Problems);
        }

        return ReadSections(root, document, fromFile: true);
    }

    private static bool HasNoElement(string text) =>
        string.IsNullOrWhiteSpace(Regex.Replace(text, @"<!--.*?-->|<\?.*?\?>", "", RegexOptions.Singleline));

    // A tree is copied and read by recursion, so a deep enough one would overflow the stack.
    private static void CheckDepth(string text)
    {
        using var reader = XmlReader.Create(new StringReader(text), SavedXml.ReaderSettings());
        while (reader.Read())
        {
            if (reader.Depth > MaxDepth && reader is IXmlLineInfo place)
            {
                throw new XmlException(
                    $"Elements are nested more than {MaxDepth} deep.", null, place.LineNumber, place.LinePosition);
            }
        }
    }

    private ConfigResult ReadSections(XElement root, ConfigDocument document, bool fromFile)
    {
        var settings = sections.Select(read => read(new(root, document))).ToList();
        document.ReportUnknownElements();
        document.ReportRemovedPins();
        new UnreadContent(document).Report(root);
        if (!document.HasErrors)
        {
            document.LintChecks.ForEach(check => check());
        }

        List<ConfigProblem> problems = [.. document.Problems.OrderBy(problem => problem.Line)];
        if (document.HasErrors)
        {
            document.Resources.ForEach(resource => resource.DisposeAsync().AsTask());
            return new(null, problems);
        }

        var config = new HeadConfig(settings)
        {
            File = Path.GetFullPath(document.File),
            MaskedXml = fromFile ? SecretMask.Apply(root, document.Secrets) : null,
            Warnings = problems,
            FileOnly = document.FileOnly,
            Resources = document.Resources,
        };
        return new(config, problems);
    }
}
