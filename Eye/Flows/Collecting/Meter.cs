namespace Argus.Eye.Flows.Collecting;

/// <summary>A running total, and its growth since the last report.</summary>
internal readonly record struct Reading(ulong Total, ulong Recent);

/// <summary>A running total that remembers its last reading.</summary>
internal struct Meter
{
    private ulong _total;
    private ulong _lastRead;

    public void Add(ulong amount) => _total += amount;

    public Reading Read() => ReadAt(_total);

    /// <summary>For a total that is kept elsewhere.</summary>
    public Reading ReadAt(ulong total)
    {
        var reading = new Reading(total, total - _lastRead);
        _total = _lastRead = total;
        return reading;
    }
}
