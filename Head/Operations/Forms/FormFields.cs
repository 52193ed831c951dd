using System.Xml.Linq;
using Argus.Head.Fleet.Selection;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>Reads a form's fields as settings. Most are checked later, by the configuration's own readers.</summary>
internal static class FormFields
{
    public static RequestException Wrong(string? field, string cause) => new(FailureKind.Invalid, cause) { Field = field };

    /// <summary>An element with this text, whose errors mark <paramref name="field"/>.</summary>
    public static XElement Setting(string name, string text, string field) => ConfigSnippet.CanHold(text)
        ? ConfigDraft.FromField(field, new(name, text))
        : throw Wrong(field, "This has a control character, which the configuration cannot hold.");

    extension(QueryValues fields)
    {
        /// <summary>Trimmed and on one line; null if it is blank.</summary>
        public string? Line(string field) => fields.Text(field)?.OneLine().Trim().NullIfEmpty();

        /// <param name="wanted">Ends the sentence "Fill in ...".</param>
        public string Needed(string field, string wanted) => fields.Line(field) ?? throw Wrong(field, $"Fill in {wanted}.");

        /// <summary>An element named like its field; null if that is blank, which leaves it out of its parent.</summary>
        public XElement? Optional(string field) => fields.Line(field) is { } text ? Setting(field, text, field) : null;

        /// <inheritdoc cref="Needed"/>
        public XElement Required(string field, string wanted) => Setting(field, fields.Needed(field, wanted), field);

        /// <summary>The hosts field; null for all hosts.</summary>
        public HostSelector? Hosts() => fields.Line("hosts") switch
        {
            null or "*" => null,
            var text when text.Equals("all", StringComparison.OrdinalIgnoreCase) => null,
            var text => HostSelector.Parse(text) ?? throw RequestException.Invalid("hosts", text, HostSelector.Syntax),
        };

        /// <summary>The hosts field as an element; null for all hosts.</summary>
        public XElement? HostsSetting() => fields.Hosts() is { } hosts ? Setting("hosts", hosts.Text, "hosts") : null;
    }

    extension(XElement element)
    {
        /// <summary>The trimmed text of a child; null if there is none.</summary>
        public string? TextOf(string child) => element.Element(child)?.Value.Trim();

        public IEnumerable<XElement> Naming(string child, string name) =>
            element.Elements(child).Where(each => each.Value.Trim() == name);

        /// <summary>Finds the element again in a later request, unless its settings have changed meanwhile.</summary>
        public string Id => string.Join('\n', element.DescendantsAndSelf()
            .Select(each => $"{each.Name}={(each.HasElements ? "" : each.Value.Trim())}")).Digest(8);
    }
}
