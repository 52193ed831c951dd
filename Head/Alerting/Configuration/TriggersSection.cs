using System.Xml;
using System.Xml.Linq;
using Argus.Head.Alerting.Actions;
using Argus.Head.Alerting.Conditions;
using Argus.Head.Alerting.Plugins;
using Argus.Head.Alerting.Triggers;
using Argus.Head.Alerting.XPath;
using Argus.Head.Platform.Bundled;
using Argus.Head.Triggers;

namespace Argus.Head.Alerting.Configuration;

/// <summary>Reads the triggers and namespaces sections, on top of the default triggers where those apply.</summary>
internal sealed class TriggersSection(XmlNamespaceManager namespaces, string pluginFolder)
{
    private const string DefaultsFile = "files/default-triggers.xml";

    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan MaxTimeout = TimeSpan.FromHours(1);

    private readonly Definitions<NamedCondition> _conditions = new("condition");
    private readonly Definitions<NamedAction> _actions = new("action");
    private readonly Definitions<Trigger> _triggers = new("trigger");

    private readonly ClassCatalog<ICondition, ITriggerCondition> _conditionClasses =
        new(BuiltInClasses.Conditions(namespaces), pluginFolder, plugin => new PluginCondition(plugin));

    private readonly ClassCatalog<ITriggerAction, ITriggerAction> _actionClasses =
        new(BuiltInClasses.Actions(), pluginFolder, plugin => new PluginAction(plugin));

    public static TriggerSettings Read(ConfigElement root) =>
        new TriggersSection(ConfigXPath.ReadNamespaces(root.Child("namespaces")), Path.Combine(root.Folder, "plugins"))
            .ReadSection(root.Child("triggers"));

    private static ConfigElement? DefaultsFor(ConfigElement? own, IReadOnlyList<ConfigElement> defaultActions)
    {
        var wanted = own is null || (own.Child("defaults")?.AsBoolean() ?? defaultActions.Count > 0);
        if (!wanted && defaultActions is [var first, ..])
        {
            first.Error("<default-action> adds to the default triggers, but <defaults> turns them off");
        }

        return wanted ? new(XElement.Parse(BundledFiles.ReadText(DefaultsFile)!), new(DefaultsFile)) : null;
    }

    private static string SourceOf(ConfigElement condition) => string.Join('\n', condition.Xml.Descendants()
        .Where(each => !each.HasElements && each.Name.LocalName is not ("name" or "description"))
        .Select(each => $"{each.Name.LocalName}={each.Value.Trim()}"));

    private TriggerSettings ReadSection(ConfigElement? own)
    {
        var defaultActions = own?.Children("default-action") ?? [];
        var defaults = DefaultsFor(own, defaultActions);
        foreach (var section in new[] { defaults, own }.OfType<ConfigElement>())
        {
            _conditions.Read(section, ReadCondition);
            _actions.Read(section, ReadAction);
        }

        var reader = new TriggerReader(_conditions, _actions);
        if (defaults is not null)
        {
            _triggers.Read(defaults, (name, definition) => reader.Read(name, definition, defaultActions));
        }

        var defaultTriggers = defaults is null ? null : _triggers.Valid;
        if (own is not null)
        {
            _triggers.Read(own, (name, definition) => reader.Read(name, definition, []));
        }

        var settings = new TriggerSettings(reader.WithOverrides(_triggers, own), _actions.Valid)
        {
            Dependencies = HostDependencies.Read(own, _triggers.Resolve),
            Namespaces = namespaces,
            ConditionNames = _conditions.Valid.Keys,
            HasOwnSection = own is not null,
        };
        own?.OnceValid(() =>
        {
            reader.Review(_triggers, _actions.Resolve(defaultActions));
            new SectionLinter(own, settings, _conditions, _actions).Run(_triggers, defaultTriggers);
        });
        return settings;
    }

    private NamedCondition? ReadCondition(string name, ConfigElement definition) =>
        _conditionClasses.Create(definition) is { } condition ? new(name, condition, SourceOf(definition)) : null;

    private NamedAction? ReadAction(string name, ConfigElement definition)
    {
        var given = definition.Child("timeout");
        var timeout = given?.AsDuration() ?? DefaultTimeout;
        if (timeout <= TimeSpan.Zero || timeout > MaxTimeout)
        {
            given!.Expected<string>("above 0 and at most 1h");
        }

        return _actionClasses.Create(definition) is { } action ? new(name, action, timeout) : null;
    }
}
