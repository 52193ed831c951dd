using System.Xml;

namespace Argus.Head.Operations.Administration;

/// <param name="Merge">Whether to join the histories if the name is taken.</param>
internal sealed record NewName(string? Name, bool Merge = false)
{
    /// <summary>The name, if a report could carry it.</summary>
    public string Checked(int maxLength) =>
        Name?.Trim() is { Length: > 0 } name && name.EnumerateRunes().Count() <= maxLength
            && name.All(c => !char.IsControl(c) && (XmlConvert.IsXmlChar(c) || char.IsSurrogate(c)))
            ? name
            : throw RequestException.Invalid(
                $"The new name must have from 1 to {maxLength} characters, and no control characters.").At("name");

    public void RequireMerge(string taken)
    {
        if (!Merge)
        {
            throw RequestException.Conflict(
                $"'{taken}' already exists. Choose merge to join the two histories under that name.").At("name");
        }
    }
}
