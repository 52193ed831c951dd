using Argus.Eye.Probes;
using Argus.Eye.Snmp.Interfaces;
using Argus.Eye.Snmp.Protocol;

namespace Argus.Eye.Snmp;

/// <summary>The system group and the interface table as they were at one time.</summary>
internal sealed record InterfaceSnapshot(
    DateTimeOffset Time, SystemGroup System, IReadOnlyDictionary<Oid, Column> Columns, bool IsSettled)
{
    private const int MaxAttempts = 3;

    /// <param name="clients">They share the columns, so that a distant device costs fewer round trips.</param>
    public static async Task<InterfaceSnapshot> TakeAsync(
        IReadOnlyList<ISnmpClient> clients, Oid[] wanted, TimeProvider time, CancellationToken cancellation)
    {
        var before = await SystemGroup.ReadAsync(clients[0], cancellation);
        if (wanted.Length == 0)
        {
            return new(time.GetUtcNow(), before, new Dictionary<Oid, Column>(), IsSettled: true);
        }

        for (var attempt = 1; ; attempt++)
        {
            var start = time.GetUtcNow();
            var shares = wanted.Chunk((wanted.Length + clients.Count - 1) / clients.Count);
            var walks = await Task.WhenAll(shares.Zip(clients, (share, client) => client.WalkAsync(share, cancellation)));
            if (walks.SelectMany(walk => walk).FirstOrDefault(column => column.Overflow is not null) is { } endless)
            {
                throw new ProbeException($"the interface table cannot be read: {endless.Overflow}");
            }

            var after = await SystemGroup.ReadAsync(clients[0], cancellation);
            var isSettled = after.HasSameTableAs(before);
            if (isSettled || attempt == MaxAttempts)
            {
                return new(start, before, walks.SelectMany(walk => walk).ToDictionary(column => column.Root), isSettled);
            }

            before = after;
        }
    }

    public IEnumerable<string?> Problems => Columns.Values.Select(column => column.Problem)
        .Append(IsSettled ? null : "The interface table kept changing while it was read, so rows may be incomplete.");

    /// <summary>The ifCounterDiscontinuityTime that applies to a counter, if that is a port's.</summary>
    public uint? DiscontinuityOf(Oid counter) =>
        IfMib.PortOf(counter) is { } index ? new InterfaceRow(index, Columns).Discontinuity : null;

    public List<InterfaceRow> Rows() =>
    [
        .. Columns.Values.Where(column => column.Root.Below(IfMib.Table) is not null)
            .SelectMany(column => column.Rows.Keys).Distinct().Order(Oid.Order).Select(index => new InterfaceRow(index, Columns)),
    ];
}
