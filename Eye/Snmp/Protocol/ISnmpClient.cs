namespace Argus.Eye.Snmp.Protocol;

/// <summary>
/// All that the probe asks of an SNMP library. One call runs at a time; failures are <see cref="SnmpException"/>.
/// </summary>
internal interface ISnmpClient : IDisposable
{
    /// <summary>The values of those names that the device has.</summary>
    Task<IReadOnlyDictionary<Oid, SnmpValue>> GetAsync(IReadOnlyList<Oid> names, CancellationToken cancellation);

    /// <summary>Everything below each root.</summary>
    Task<IReadOnlyList<Column>> WalkAsync(IReadOnlyList<Oid> roots, CancellationToken cancellation);
}

/// <param name="Rows">By the part of the name that follows the root.</param>
/// <param name="Problem">Why the walk may have ended early.</param>
internal sealed record Column(Oid Root, IReadOnlyDictionary<Oid, SnmpValue> Rows, string? Problem)
{
    /// <summary>Why its table is of no use, if the walk met its limit before the column's end.</summary>
    public string? Overflow { get; init; }
}
