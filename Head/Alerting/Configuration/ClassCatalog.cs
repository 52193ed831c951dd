using System.Xml;
using System.Xml.Linq;
using Argus.Head.Alerting.Plugins;

namespace Argus.Head.Alerting.Configuration;

/// <summary>Makes the condition or action that a definition's <c>class</c> and <c>parameters</c> describe.</summary>
/// <typeparam name="TPlugin">The interface that a plug-in's class must implement.</typeparam>
/// <param name="builtIn">Readers by short name. Each is given the whole definition, and returns null after an error.</param>
/// <param name="pluginFolder">It is read only when a class is not built in.</param>
internal sealed class ClassCatalog<T, TPlugin>(
    IReadOnlyDictionary<string, Func<ConfigElement, T?>> builtIn, string pluginFolder, Func<PluginInstance<TPlugin>, T> wrap)
    where T : class
    where TPlugin : class
{
    private const string ArgusPackage = "si.xlab.research.argus.trigger.";

    public T? Create(ConfigElement definition)
    {
        var parameters = definition.Child("parameters");
        if (definition.Required("class") is not { } named)
        {
            return null;
        }

        var shortName = named.Text.StartsWith(ArgusPackage, StringComparison.Ordinal)
            ? named.Text[ArgusPackage.Length..]
            : named.Text;
        if (builtIn.TryGetValue(shortName, out var read))
        {
            parameters?.Open();
            return read(definition);
        }

        try
        {
            return CreatePlugin(named, parameters?.HandOver() ?? new XElement("parameters"));
        }
        catch (Exception error)
        {
            // A plug-in's constructor may throw anything.
            (parameters ?? named).Error($"{named.Text} could not be set up: {error.GetBaseException().Message}");
            return null;
        }
    }

    private static XmlElement AsXmlElement(XElement parameters)
    {
        var document = new XmlDocument();
        using var reader = parameters.CreateReader();
        document.Load(reader);
        return document.DocumentElement!;
    }

    private T? CreatePlugin(ConfigElement named, XElement parameters)
    {
        var plugins = PluginAssemblies.In(pluginFolder);
        var type = plugins.Find(named.Text);
        if (type is null)
        {
            var unreadable = plugins.Unreadable is []
                ? ""
                : $" (not readable as assemblies: {string.Join("; ", plugins.Unreadable)})";
            named.Error(
                $"the class '{named.Text.Shortened(200)}' is neither built in ({string.Join(", ", builtIn.Keys.Order())}) "
                + $"nor the full name of a public type in {pluginFolder}{unreadable}");
        }
        else if (!type.IsAssignableTo(typeof(TPlugin)))
        {
            named.Error($"{type.FullName} does not implement {typeof(TPlugin).Name}");
        }
        else if (!named.Parent.IsFromDisk("a plug-in's parameters may name files or programs"))
        {
            return null;
        }
        else if (type.GetConstructor([typeof(XElement)]) is { } linq)
        {
            return Instantiate(() => linq.Invoke([new XElement(parameters)]));
        }
        else if (type.GetConstructor([typeof(XmlElement)]) is { } dom)
        {
            return Instantiate(() => dom.Invoke([AsXmlElement(parameters)]));
        }
        else
        {
            named.Error($"{type.FullName} needs a public constructor that takes an XElement or an XmlElement");
        }

        return null;

        T Instantiate(Func<object> construct)
        {
            var instance = new PluginInstance<TPlugin>(() =>
            {
                GC.KeepAlive(plugins);
                return (TPlugin)construct();
            });
            named.Own(instance);
            return wrap(instance);
        }
    }
}
