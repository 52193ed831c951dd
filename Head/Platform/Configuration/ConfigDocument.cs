using System.Xml;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <summary>What the sections find while they read one file: its problems, its secrets and the parts read.</summary>
/// <param name="editOf">For text from the web, the parts that it may keep; null for a file on disk.</param>
internal sealed class ConfigDocument(string file, FileOnlySettings? editOf = null)
{
    private readonly Dictionary<XElement, ElementUse> _uses = [];
    private readonly HashSet<ConfigProblem> _reported = [];

    public string File => file;

    public List<ConfigProblem> Problems { get; } = [];

    public bool HasErrors => Problems.Exists(problem => problem.IsError);

    public HashSet<XElement> Secrets { get; } = [];

    public FileOnlySettings FileOnly { get; } = new();

    /// <summary>What must be disposed of once this configuration is out of use.</summary>
    public List<IAsyncDisposable> Resources { get; } = [];

    /// <inheritdoc cref="ConfigElement.OnceValid"/>
    public List<Action> LintChecks { get; } = [];

    public bool Admit(XElement fileOnly)
    {
        FileOnly.Add(fileOnly);
        return editOf?.Contains(fileOnly) ?? true;
    }

    public void ReportRemovedPins()
    {
        foreach (var (path, text) in editOf?.MissingFrom(FileOnly) ?? [])
        {
            var cause = $"{path} ({text}) can be removed only in the file on disk";
            Problems.Add(new(file, 0, IsError: true, cause) { NeedsDisk = true });
        }
    }

    /// <param name="linesDown">How far below the start of <paramref name="node"/> the problem is.</param>
    public void Add(XObject node, bool isError, string cause, int linesDown = 0, bool needsDisk = false)
    {
        var element = node as XElement ?? node.Parent!;
        var problem = new ConfigProblem(file, ((IXmlLineInfo)node).LineNumber + linesDown, isError, cause.OneLine())
        {
            Section = element.AncestorsAndSelf().Reverse().ElementAtOrDefault(1)?.Name.LocalName,
            NeedsDisk = needsDisk,
        };
        UseOf(element).HasProblem = true;
        if (_reported.Add(problem))
        {
            Problems.Add(problem);
        }
    }

    public ElementUse UseOf(XElement element) => _uses.TryGetValue(element, out var use) ? use : _uses[element] = new();

    public void ReportUnknownElements()
    {
        foreach (var (parent, use) in _uses.Where(entry => entry.Value.IsOpened).ToList())
        {
            var known = use.Children;
            var choices = known.Count == 0 ? "which holds no elements" : $"which may hold: {string.Join(", ", known.Order())}";
            foreach (var child in parent.Elements().Where(child => !known.Contains(child.Name.LocalName)))
            {
                Add(child, isError: true, $"<{child.Name.LocalName}> is not known in <{parent.Name.LocalName}>, {choices}");
            }
        }
    }
}
