namespace Argus.Eye.Probes.Servers;

/// <summary>A server's answers by name. One that it did not give is null.</summary>
internal sealed class Figures
{
    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    public string? this[string name] => _values.GetValueOrDefault(name);

    /// <summary>Of those items that have a name, the separator and a value.</summary>
    public static Figures Of(string[] items, char separator)
    {
        var figures = new Figures();
        foreach (var item in items)
        {
            if (item.Split(separator, 2) is [var name, var value])
            {
                figures._values[name] = value.TrimEnd('\r');
            }
        }

        return figures;
    }

    public decimal? Number(string name) => DecimalNumber.Parse(this[name]);

    public decimal Required(string name) => Number(name) ?? throw new ProbeException($"the server's answer has no {name}");
}
