namespace Argus.Eye.Snmp.Protocol;

/// <summary>A read-only client over UDP.</summary>
internal sealed class SnmpClient(IPEndPoint device, ISecurityModel security, Pacing pacing, TimeProvider time) : ISnmpClient
{
    private const int NamesPerGet = 16;

    private readonly UdpSession _session = new(device, security, pacing, time);

    public async Task<IReadOnlyDictionary<Oid, SnmpValue>> GetAsync(IReadOnlyList<Oid> names, CancellationToken cancellation)
    {
        Dictionary<Oid, SnmpValue> values = [];
        var batches = new Queue<Oid[]>(names.Chunk(NamesPerGet));
        while (batches.TryDequeue(out var batch))
        {
            var reply = await _session.AskAsync(new(PduType.Get, batch), cancellation);
            if (reply.Error == 0 && reply.Variables.Count >= batch.Length)
            {
                foreach (var (name, value) in reply.Variables.Where(each => each.Name is not null && each.Value.Exists))
                {
                    values[name!] = value;
                }
            }
            else if (batch.Length > 1)
            {
                // One name that the device lacks fails a whole request in v1.
                var isBlamed = reply.Error > Pdu.TooBig && reply.ErrorIndex >= 1 && reply.ErrorIndex <= batch.Length;
                var parts = isBlamed
                    ? [[.. batch.Where((_, i) => i != reply.ErrorIndex - 1)]]
                    : batch.Chunk((batch.Length + 1) / 2).ToList();
                parts.ForEach(batches.Enqueue);
            }
        }

        return values;
    }

    public Task<IReadOnlyList<Column>> WalkAsync(IReadOnlyList<Oid> roots, CancellationToken cancellation) =>
        new TableWalk(_session, security.HasGetBulk ? pacing.BulkSize : 1).RunAsync(roots, cancellation);

    public void Dispose() => _session.Dispose();
}
