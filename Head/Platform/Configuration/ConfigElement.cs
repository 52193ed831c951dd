using System.Xml;
using System.Xml.Linq;

namespace Argus.Head.Platform.Configuration;

/// <summary>
/// An element as a section reads it. Problems are collected, not thrown, so that one pass lists them all. Children are matched
/// in any namespace, and whatever no section asks for is reported.
/// </summary>
internal sealed class ConfigElement(XElement element, ConfigDocument document)
{
    public string Name => element.Name.LocalName;

    public int Line => ((IXmlLineInfo)element).LineNumber;

    /// <summary>The folder of the configuration file, which relative paths start from.</summary>
    public string Folder => Path.GetDirectoryName(Path.GetFullPath(document.File))!;

    /// <summary>The trimmed text of an element that holds no others.</summary>
    public string Text
    {
        get
        {
            Open().IsTextRead = true;
            return element.Value.Trim();
        }
    }

    public XElement Xml => element;

    public ConfigElement Parent => new(element.Parent!, document);

    public IReadOnlyList<ConfigElement> Children(string name)
    {
        Open().Children.Add(name);
        return [.. element.Elements().Where(child => child.Name.LocalName == name)
            .Select(child => new ConfigElement(child, document))];
    }

    public ConfigElement? Child(string name)
    {
        var children = Children(name);
        foreach (var repeat in children.Skip(1))
        {
            repeat.Error($"<{name}> may stand only once in <{Name}>; the first is on line {children[0].Line}");
        }

        return children.Count > 0 ? children[0] : null;
    }

    /// <summary>The child, or null after an error if it is missing or empty.</summary>
    public ConfigElement? Required(string name)
    {
        var child = Child(name);
        if (child is not null && (child.Xml.HasElements || !string.IsNullOrWhiteSpace(child.Xml.Value)))
        {
            return child;
        }

        child?.Open();
        (child ?? this).Error(child is null ? $"<{Name}> needs <{name}>" : $"<{name}> is empty");
        return null;
    }

    /// <summary>
    /// False, with an error, if the element was added or changed through the web. Call it before using a file, a variable or a
    /// program, on the element that holds both that name and the settings for its use.
    /// </summary>
    /// <param name="reason">Ends the sentence "... because".</param>
    public bool IsFromDisk(string reason)
    {
        var isAdmitted = document.Admit(element);
        if (!isAdmitted)
        {
            var cause = $"<{Name}> can be added or changed only in the file on disk, because {reason}";
            document.Add(element, isError: true, cause, needsDisk: true);
        }

        return isAdmitted;
    }

    /// <summary>Keeps the web editor from removing this element.</summary>
    public ConfigElement Pinned()
    {
        document.FileOnly.Pin(element);
        return this;
    }

    /// <summary>Makes an error of every child that is not asked for, even if none is.</summary>
    public ElementUse Open()
    {
        var use = document.UseOf(element);
        use.IsOpened = true;
        return use;
    }

    /// <summary>The element for a plug-in, whose attributes and content are not ours to check.</summary>
    public XElement HandOver()
    {
        document.UseOf(element).IsForeign = true;
        return element;
    }

    /// <summary>Disposes of <paramref name="resource"/> once this configuration is refused or out of use.</summary>
    public void Own(IAsyncDisposable resource) => document.Resources.Add(resource);

    /// <summary>Runs <paramref name="check"/> once the whole file has proved free of errors, which would mislead it.</summary>
    public void OnceValid(Action check) => document.LintChecks.Add(check);

    public void Error(string cause) => document.Add(element, isError: true, cause);

    public void Warn(string cause) => document.Add(element, isError: false, cause);

    /// <summary>Keeps this element's text off the configuration page.</summary>
    public void MarkSecret() => document.Secrets.Add(element);

    /// <summary>Gives the configuration page other text, for an element of which only parts are secret.</summary>
    public void ShowAs(string masked) => element.AddAnnotation(new SecretMask.Substitute(masked));
}
