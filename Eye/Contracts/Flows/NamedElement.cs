namespace Argus.Eye.Contracts.Flows;

internal enum ElementType
{
    Unsigned,
    Signed,
    Float,
    String,
    Ip,
    Mac,
    Hex,
}

/// <summary>An information element that the user has given a name and a type.</summary>
internal sealed record NamedElement(string Name, uint Enterprise, ushort Id, ElementType Type)
{
    public const string Syntax = "NAME=[ENTERPRISE/]ID[:TYPE]";

    /// <summary>Reads the values of <c>--element</c>.</summary>
    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static IReadOnlyList<NamedElement> ParseAll(IEnumerable<string> texts)
    {
        var elements = new List<NamedElement>();
        foreach (var element in texts.Select(Parse))
        {
            if (elements.Find(other =>
                other.Name == element.Name || (other.Enterprise, other.Id) == (element.Enterprise, element.Id)) is { } earlier)
            {
                throw new FormatException($"--element {element.Name} repeats the name or the number of {earlier.Name}");
            }

            elements.Add(element);
        }

        return elements;
    }

    /// <exception cref="FormatException">The message says what is wrong.</exception>
    public static NamedElement Parse(string text)
    {
        var parts = Regex.Match(text, @"^([A-Za-z][A-Za-z0-9_-]{0,63})=(?:([0-9]+)/)?([0-9]+)(?::(.*))?\z").Groups;
        if (!parts[0].Success)
        {
            throw new FormatException($"--element takes {Syntax}, such as fragment_id=54:unsigned, but got '{text}'");
        }

        uint enterprise = 0;
        if ((parts[2].Success && !uint.TryParse(parts[2].Value, CultureInfo.InvariantCulture, out enterprise))
            || !ushort.TryParse(parts[3].Value, CultureInfo.InvariantCulture, out var id)
            || (enterprise != 0 && id > short.MaxValue))
        {
            throw new FormatException($"--element {text}: an id goes up to 65535, or to 32767 after a 32-bit enterprise number");
        }

        return new(parts[1].Value, enterprise, id, parts[4].Success ? ParseType(parts[4].Value) : ElementType.Unsigned);
    }

    private static ElementType ParseType(string name)
    {
        var names = Array.ConvertAll(Enum.GetNames<ElementType>(), known => known.ToLowerInvariant());
        return Array.IndexOf(names, name) is >= 0 and var index
            ? (ElementType)index
            : throw new FormatException($"--element has no type '{name}'; the types are {string.Join(", ", names)}");
    }
}
