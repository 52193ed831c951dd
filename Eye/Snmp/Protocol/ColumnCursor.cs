namespace Argus.Eye.Snmp.Protocol;

/// <summary>How far the walk of one column has come. Rows may arrive in any order, but not twice.</summary>
internal sealed class ColumnCursor(Oid root)
{
    public const int MaxRows = 20_000;

    private const int MaxBytes = 8 << 20;

    private readonly Dictionary<Oid, SnmpValue> _rows = [];
    private string? _problem;
    private string? _overflow;
    private int _bytes;

    public Oid Position { get => field ?? root; private set; }

    public bool IsDone { get; private set; }

    /// <returns>Whether the walk moved on or ended.</returns>
    public bool Take(Variable variable)
    {
        if (IsDone || variable.Name is null)
        {
            return false;
        }

        if (variable.Value.Tag == BerTag.EndOfMibView || variable.Name.Below(root) is not { } index)
        {
            End(null);
        }
        else if (_rows.Count == MaxRows || (_bytes += variable.Value.Contents.Count) > MaxBytes)
        {
            _overflow = $"column {root} has no end, or is over the limit of {MaxRows:N0} rows or {MaxBytes >> 20} MiB";
            End(null);
        }
        else if (!_rows.TryAdd(index, Detached(variable.Value)))
        {
            End($"the device repeated row {index}");
        }

        Position = variable.Name;
        return true;
    }

    public void End(string? problem) => (IsDone, _problem) = (true, problem);

    public Column ToColumn() => new(
        root,
        _rows.Where(row => row.Value.Exists).ToDictionary(),
        _problem is null ? null : $"Column {root} may be incomplete: {_problem}.")
    {
        Overflow = _overflow,
    };

    // A copy, so that one row does not keep a whole datagram alive.
    private static SnmpValue Detached(SnmpValue value) => value with { Contents = value.Contents.ToArray() };
}
