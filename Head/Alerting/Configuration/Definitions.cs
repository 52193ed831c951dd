namespace Argus.Head.Alerting.Configuration;

/// <summary>The conditions, the actions or the triggers of a configuration, by name.</summary>
/// <param name="kind">The name of the elements that define them, and of those that refer to them.</param>
internal sealed class Definitions<T>(string kind)
    where T : class
{
    // A faulty definition stays as null, so that references to it add no second error.
    private readonly OrderedDictionary<string, T?> _byName = [];
    private readonly HashSet<string> _used = [];

    public IReadOnlyDictionary<string, T> Valid => new OrderedDictionary<string, T>(
        _byName.Where(entry => entry.Value is not null).Select(entry => KeyValuePair.Create(entry.Key, entry.Value!)));

    /// <summary>Adds a section's definitions, which replace those of the same name from an earlier section.</summary>
    public void Read(ConfigElement section, Func<string, ConfigElement, T?> read)
    {
        Dictionary<string, int> lines = [];
        foreach (var definition in section.Children(kind))
        {
            var named = definition.Required("name");
            var name = named?.Text.OneLine() ?? "";
            _byName[name] = read(name, definition);
            if (named is not null && !lines.TryAdd(name, named.Line))
            {
                named.Error($"there is already a <{kind}> named '{name}', on line {lines[name]}");
            }
        }
    }

    /// <summary>The definitions of a section that was read without errors.</summary>
    public IEnumerable<(string Name, ConfigElement Definition)> Own(ConfigElement section) =>
        section.Children(kind).Select(definition => (definition.Child("name")!.Text.OneLine(), definition));

    public bool IsUsed(string name) => _used.Contains(name);

    public List<T> Resolve(IEnumerable<ConfigElement> references) => [.. references.Select(Resolve).OfType<T>().Distinct()];

    private T? Resolve(ConfigElement reference)
    {
        _used.Add(reference.Text.OneLine());
        if (!_byName.TryGetValue(reference.Text.OneLine(), out var found))
        {
            var choices = _byName.Count == 0 ? "none is defined" : $"there are: {string.Join(", ", _byName.Keys).Shortened(300)}";
            reference.Error($"no <{kind}> is named '{reference.Text.Shortened(100)}'; {choices}");
        }

        return found;
    }
}
