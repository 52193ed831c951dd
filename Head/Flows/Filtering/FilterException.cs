namespace Argus.Head.Flows.Filtering;

/// <summary>A filter that cannot be read. A word that is missing at the end has the filter's length as its offset.</summary>
internal sealed class FilterException(string message, int offset, int length) : Exception(message)
{
    /// <summary>Where the word at fault begins, in UTF-16 units from 0.</summary>
    public int Offset { get; } = offset;

    public int Length { get; } = length;
}
