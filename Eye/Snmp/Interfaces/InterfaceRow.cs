using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp.Interfaces;

/// <summary>One row of ifTable, joined with ifXTable. What the device lacks is null.</summary>
internal sealed class InterfaceRow(Oid index, IReadOnlyDictionary<Oid, Column> columns)
{
    private const ulong Mega = 1_000_000;

    // Some devices put bit/s where Mbit/s belong.
    private const ulong ImplausibleMegabits = 10_000_000;

    public Oid Index => index;

    public string? Name => Text(IfMib.Name) ?? Description;

    public string? Description => Text(IfMib.Description);

    public string? Alias => Text(IfMib.Alias);

    public ulong? Type => this[IfMib.Type]?.Unsigned;

    public string? Admin => State(IfMib.AdminStatus);

    public string Oper => State(IfMib.OperStatus) ?? "unknown";

    /// <summary>In bit/s. Above 4.29 Gbit/s, ifSpeed sticks at its maximum or wraps.</summary>
    public ulong? Speed
    {
        get
        {
            var (low, high) = (this[IfMib.Speed]?.Unsigned, this[IfMib.HighSpeed]?.Unsigned);
            var fromHigh = high is > 0 and < ImplausibleMegabits && high != low ? high * Mega : null;
            return fromHigh > uint.MaxValue || low is not (> 0 and < uint.MaxValue - 1) ? fromHigh : low;
        }
    }

    public uint? Discontinuity => unchecked((uint?)this[IfMib.DiscontinuityTime]?.Unsigned);

    private SnmpValue? this[Oid column] => columns.GetValueOrDefault(column)?.Rows.GetValueOrDefault(index);

    public SizedCounter? Counter(Oid column) => this[column] is { Unsigned: { } value } cell
        ? new(value, cell.Tag == BerTag.Counter64 || value > uint.MaxValue ? 64 : 32, Discontinuity)
        : null;

    /// <summary>The wide counter, unless it is missing or stands at 0 while the narrow one counts.</summary>
    public SizedCounter? Counter(Oid wide, Oid narrow) => (Counter(wide), Counter(narrow)) switch
    {
        ({ Value: 0 }, { Value: > 0 } counting) => counting,
        var (first, second) => first ?? second,
    };

    private string? Text(Oid column) => this[column]?.Text is { Length: > 0 } text ? text : null;

    private string? State(Oid column) => this[column]?.Unsigned switch
    {
        null => null,
        1 => "up",
        2 => "down",
        3 => "testing",
        5 => "dormant",
        6 => "not-present",
        7 => "lower-layer-down",
        _ => "unknown",
    };
}
