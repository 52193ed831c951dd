using System.Text.Json;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <summary>
/// The elements of one configuration that reach into the Head's machine, which the web editor may keep but not write.
/// </summary>
internal sealed class FileOnlySettings
{
    private readonly HashSet<string> _all = [];
    private readonly Dictionary<string, string> _pinned = [];

    public void Add(XElement element) => _all.Add(Fingerprint(element));

    public bool Contains(XElement element) => _all.Contains(Fingerprint(element));

    public void Pin(XElement element) => _pinned[PathOf(element)] = element.Value.Trim();

    /// <summary>The pinned elements that another configuration lacks, by path, with their text.</summary>
    public IEnumerable<KeyValuePair<string, string>> MissingFrom(FileOnlySettings other) =>
        _pinned.Where(pin => !other._pinned.ContainsKey(pin.Key));

    private static string PathOf(XElement element) =>
        string.Join('/', element.AncestorsAndSelf().Reverse().Skip(1).Select(each => each.Name.LocalName));

    // Two elements have the same fingerprint if they differ only in indentation and comments.
    private static string Fingerprint(XElement element) => JsonSerializer.Serialize(
        from each in element.DescendantsAndSelf()
        let text = string.Concat(each.Nodes().OfType<XText>().Select(node => node.Value)).Trim()
        select new[] { PathOf(each), each.Name.NamespaceName, string.Join(' ', each.Attributes()), text });
}
