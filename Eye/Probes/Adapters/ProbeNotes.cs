using Argus.Eye.Reports;

namespace Argus.Eye.Probes.Adapters;

/// <summary>Notes on what one run had to leave out. Only the first few are reported.</summary>
internal sealed class ProbeNotes
{
    private const int MaxShown = 5;
    private const int MaxLength = 400;

    private readonly List<string> _shown = [];
    private int _omitted;

    public string? First => _shown.FirstOrDefault();

    public void Add(string note)
    {
        if (_shown.Count < MaxShown)
        {
            _shown.Add(SafeText.Excerpt(note, MaxLength));
        }
        else
        {
            _omitted++;
        }
    }

    /// <summary>For a note that must be reported however many others there are.</summary>
    public void AddFirst(string note) => _shown.Insert(0, SafeText.Excerpt(note, MaxLength));

    public IEnumerable<XElement> ToElements() =>
        _shown.Concat(_omitted > 0 ? [$"{_omitted} more remarks are not shown."] : []).Select(ProbeElement.Note);
}
