using Argus.Eye.Probes;

namespace Argus.Eye.Lines;

/// <summary>One line of a probes file, as it was written.</summary>
/// <param name="File">What messages call the place that it is from.</param>
/// <param name="Folder">What a relative path starts from.</param>
internal sealed record LineText(string Text, string File, int Number, string Folder)
{
    /// <summary>The word that stands for every default probe that no other line names.</summary>
    public const string Defaults = "defaults";

    /// <summary>Set for a line that the Head has handed out.</summary>
    public Allowance? Allowance { get; init; }

    public string Origin => $"{File}, line {Number}";

    public static LineText DefaultProbes { get; } = new(Defaults, "the defaults", 1, ".");

    public static IEnumerable<LineText> Split(string text, string file, string folder) =>
        text.Split(["\r\n", "\n", "\r"], StringSplitOptions.None)
            .Select((line, index) => new LineText(line, file, index + 1, folder));
}
