using System.Xml.Linq;
using Argus.Eye.Reports;
using Argus.Eye.Shared;

namespace Argus.Eye.Probes.Adapters;

/// <summary>What one run had to leave out, of which the first few are told.</summary>
internal sealed class ProbeNotes
{
    private const int MostTold = 5;
    private const int MaxLength = 400;

    private readonly List<string> _told = [];
    private int _untold;

    public string? First => _told.FirstOrDefault();

    public void Add(string remark)
    {
        if (_told.Count < MostTold)
        {
            _told.Add(SafeText.Excerpt(remark, MaxLength));
        }
        else
        {
            _untold++;
        }
    }

    /// <summary>For a remark that must not be crowded out.</summary>
    public void AddFirst(string remark) => _told.Insert(0, SafeText.Excerpt(remark, MaxLength));

    public IEnumerable<XElement> ToElements() =>
        _told.Concat(_untold > 0 ? [$"{_untold} more remarks are not shown."] : []).Select(ProbeElement.Note);
}
