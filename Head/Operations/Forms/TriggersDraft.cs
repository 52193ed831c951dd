using System.Xml.Linq;
using Argus.Head.Platform.Configuration.Editing;

namespace Argus.Head.Operations.Forms;

/// <summary>A draft's triggers section, which decides by its mere presence whether the default triggers apply.</summary>
internal static class TriggersDraft
{
    extension(ConfigDraft draft)
    {
        public bool HasDefaultTriggers => draft.Root.Element("triggers") is not { } section
            || (section.TextOf("defaults") is { } stated
                ? ConfigValues.BooleanOf(stated) == true
                : section.Element("default-action") is not null);

        /// <summary>The section. A new one keeps the default triggers on.</summary>
        public XElement Triggers() =>
            draft.Root.Element("triggers") ?? draft.Append(draft.Root, new("triggers", new XElement("defaults", true)));

        /// <summary>Says so in the file, so that it no longer depends on a default-action.</summary>
        public void KeepDefaultTriggers()
        {
            var section = draft.Triggers();
            if (section.Element("defaults") is null && section.Elements().FirstOrDefault() is { } first)
            {
                draft.InsertBefore(first, new("defaults", true));
            }
            else if (!draft.HasDefaultTriggers)
            {
                draft.Set(section, "defaults", new("defaults", true));
            }
        }
    }
}
