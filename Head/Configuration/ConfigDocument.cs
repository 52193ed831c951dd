using System.Xml;
using System.Xml.Linq;
using Argus.Head.Text;

namespace Argus.Head.Configuration;

/// <summary>What the sections find while they read one file: its problems, its secrets and the elements they know.</summary>
/// <param name="editOf">For text from the web, the parts that it may keep; null for a file on disk.</param>
internal sealed class ConfigDocument(string file, DiskOnlyParts? editOf = null)
{
    private readonly Dictionary<XElement, HashSet<string>> _knownChildren = [];

    public string File => file;

    public List<ConfigProblem> Problems { get; } = [];

    public HashSet<XElement> Secrets { get; } = [];

    public DiskOnlyParts DiskOnly { get; } = new();

    public bool Admit(XElement diskOnly)
    {
        DiskOnly.Add(diskOnly);
        return editOf?.Contains(diskOnly) ?? true;
    }

    public void ReportRemovedPins()
    {
        foreach (var (path, text) in editOf?.MissingFrom(DiskOnly) ?? [])
        {
            Problems.Add(new(file, 0, IsError: true, $"{path} ({text}) can be removed only in the file on disk"));
        }
    }

    public void Add(IXmlLineInfo place, bool isError, string cause)
    {
        var problem = new ConfigProblem(file, place.LineNumber, isError, cause.OneLine());
        if (!Problems.Contains(problem))
        {
            Problems.Add(problem);
        }
    }

    /// <summary>The names asked for under an element. Once it is opened like this, any other child is an error.</summary>
    public HashSet<string> KnownChildren(XElement parent) =>
        _knownChildren.TryGetValue(parent, out var names) ? names : _knownChildren[parent] = [];

    public void ReportUnknownElements()
    {
        foreach (var (parent, known) in _knownChildren)
        {
            var choices = known.Count == 0 ? "which holds no elements" : $"which may hold: {string.Join(", ", known.Order())}";
            foreach (var child in parent.Elements().Where(child => !known.Contains(child.Name.LocalName)))
            {
                Add(child, isError: true, $"<{child.Name.LocalName}> is not known in <{parent.Name.LocalName}>, {choices}");
            }
        }
    }
}
