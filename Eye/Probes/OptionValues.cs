namespace Argus.Eye.Probes;

/// <summary>The words of a probe's line, sorted into options and operands.</summary>
internal abstract class OptionValues
{
    public List<string> Operands { get; } = [];

    protected List<(string Option, string Value)> Given { get; } = [];

    public string[] All(string option) => [.. Given.Where(each => each.Option == option).Select(each => each.Value)];

    public string? One(string option) =>
        All(option) is { Length: < 2 } values ? values.FirstOrDefault() : throw new ProbeException($"{option} is given twice");

    public int? Count(string option, int min, int max) => One(option) is { } text
        ? WholeNumber.Parse(text, min, max) ?? throw new ProbeException($"{option} takes a whole number from {min} to {max}")
        : null;
}
