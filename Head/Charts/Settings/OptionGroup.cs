namespace Argus.Head.Charts.Settings;

/// <summary>Graph options. RRD4J has more than Argus uses, so one that nobody takes is only a warning.</summary>
internal sealed class OptionGroup(ConfigElement? element)
{
    private readonly HashSet<string> _taken = [];
    private readonly List<OptionGroup> _groups = [];

    public ConfigElement? Take(string name)
    {
        _taken.Add(name);
        return element?.Child(name);
    }

    public bool? Flag(string name) => Take(name)?.AsBoolean();

    public string? Text(string name) => Take(name)?.Text.NullIfEmpty();

    public OptionGroup Group(string name)
    {
        _groups.Add(new(Take(name)));
        return _groups[^1];
    }

    public void WarnOfTheRest()
    {
        var rest = element?.Xml.Elements().Select(child => child.Name.LocalName).Except(_taken) ?? [];
        foreach (var option in rest.SelectMany(name => element!.Children(name)))
        {
            option.Warn($"the graph option <{option.Name}> in <{element!.Name}> has no effect");
        }

        _groups.ForEach(group => group.WarnOfTheRest());
    }
}
