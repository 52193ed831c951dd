using System.Xml;
using System.Xml.XPath;

namespace Argus.Head.Fleet.Reports;

/// <summary>Passes everything on to another navigator, for a subclass that changes a little.</summary>
internal abstract class WrappingNavigator(XPathNavigator inner) : XPathNavigator
{
    public override string BaseURI => inner.BaseURI;

    public override bool IsEmptyElement => inner.IsEmptyElement;

    public override string LocalName => inner.LocalName;

    public override string Name => inner.Name;

    public override string NamespaceURI => inner.NamespaceURI;

    public override XmlNameTable NameTable => inner.NameTable;

    public override XPathNodeType NodeType => inner.NodeType;

    public override string Prefix => inner.Prefix;

    public override string Value => Working.Value;

    public XPathNavigator Inner => inner;

    /// <summary>The inner navigator. Each costly step goes through this, so that a subclass can limit the work.</summary>
    protected virtual XPathNavigator Working => inner;

    public override XPathNavigator Clone() => Wrap(Working.Clone());

    public override XmlNodeOrder ComparePosition(XPathNavigator? nav) => Working.ComparePosition(Unwrap(nav));

    public override bool IsSamePosition(XPathNavigator other) => inner.IsSamePosition(Unwrap(other)!);

    public override bool MoveTo(XPathNavigator other) => inner.MoveTo(Unwrap(other)!);

    public override bool MoveToFirstAttribute() => Working.MoveToFirstAttribute();

    public override bool MoveToNextAttribute() => Working.MoveToNextAttribute();

    public override bool MoveToFirstNamespace(XPathNamespaceScope namespaceScope) => Working.MoveToFirstNamespace(namespaceScope);

    public override bool MoveToNextNamespace(XPathNamespaceScope namespaceScope) => Working.MoveToNextNamespace(namespaceScope);

    public override bool MoveToFirstChild() => Working.MoveToFirstChild();

    public override bool MoveToNext() => Working.MoveToNext();

    public override bool MoveToPrevious() => Working.MoveToPrevious();

    public override bool MoveToParent() => Working.MoveToParent();

    public override bool MoveToId(string id) => Working.MoveToId(id);

    // The tree links elements of one name, so //name need not visit every node.
    public override XPathNodeIterator SelectDescendants(string name, string namespaceURI, bool matchSelf) =>
        new Iterator(Working.SelectDescendants(name, namespaceURI, matchSelf), this);

    protected abstract WrappingNavigator Wrap(XPathNavigator other);

    private static XPathNavigator? Unwrap(XPathNavigator? other) => other is WrappingNavigator wrapping ? wrapping.Inner : other;

    private sealed class Iterator(XPathNodeIterator nodes, WrappingNavigator origin) : XPathNodeIterator
    {
        public override XPathNavigator? Current => nodes.Current is { } node ? origin.Wrap(node) : null;

        public override int CurrentPosition => nodes.CurrentPosition;

        public override XPathNodeIterator Clone() => new Iterator(nodes.Clone(), origin);

        public override bool MoveNext()
        {
            _ = origin.Working;
            return nodes.MoveNext();
        }
    }
}
