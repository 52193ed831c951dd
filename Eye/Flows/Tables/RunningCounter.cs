namespace Argus.Eye.Flows.Tables;

/// <summary>A running total, and its growth since the last report.</summary>
internal readonly record struct CounterValue(ulong Total, ulong Recent);

/// <summary>A running total that remembers its last reading.</summary>
internal struct RunningCounter
{
    private ulong _total;
    private ulong _lastRead;

    public void Add(ulong amount) => _total += amount;

    public CounterValue Read() => ReadAt(_total);

    /// <summary>For a total that is kept elsewhere.</summary>
    public CounterValue ReadAt(ulong total)
    {
        var reading = new CounterValue(total, total - _lastRead);
        _total = _lastRead = total;
        return reading;
    }
}
