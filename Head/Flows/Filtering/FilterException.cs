namespace Argus.Head.Flows.Filtering;

/// <summary>
/// A filter that cannot be read. Where a word is missing at the end, the offset is the filter's length and the length is 0.
/// </summary>
internal sealed class FilterException(string message, int offset, int length) : Exception(message)
{
    /// <summary>Where the word at fault begins, in UTF-16 units from 0.</summary>
    public int Offset { get; } = offset;

    public int Length { get; } = length;
}
