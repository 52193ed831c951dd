namespace Argus.Eye.Snmp.Protocol;

/// <summary>Walks columns side by side, and asks for less at a time when the device cannot cope.</summary>
internal sealed class TableWalk(UdpSession session, int bulkSize)
{
    private const int SuccessesBeforeGrowing = 8;

    private int _mostRepetitions = int.MaxValue;
    private int _maxColumns = 16;
    private int _successes;

    // A timeout may have been one lost packet, so the request size gets a few chances to grow again.
    private int _growthsLeft = 3;

    public async Task<IReadOnlyList<Column>> RunAsync(IReadOnlyList<Oid> roots, CancellationToken cancellation)
    {
        var cursors = roots.Select(root => new ColumnCursor(root)).ToList();
        while (cursors.Where(cursor => !cursor.IsDone).Take(_maxColumns).ToList() is [_, ..] open)
        {
            var repetitions = Math.Min(_mostRepetitions, bulkSize / open.Count);
            await (repetitions > 1 ? GetBulkAsync(open, repetitions, cancellation) : GetNextAsync(open, cancellation));
        }

        return [.. cursors.Select(cursor => cursor.ToColumn())];
    }

    private static bool Advance(List<ColumnCursor> open, IEnumerable<Variable> variables) =>
        variables.Index().Aggregate(false, (moved, each) => open[each.Index % open.Count].Take(each.Item) | moved);

    private async Task GetBulkAsync(List<ColumnCursor> open, int repetitions, CancellationToken cancellation)
    {
        var reply = await session.TryAsync(
            new(PduType.GetBulk, [.. open.Select(each => each.Position)], repetitions), cancellation);
        if (reply is not { Error: 0 } || !Advance(open, reply.Variables) || reply.Variables.Count * 2 < repetitions * open.Count)
        {
            (_mostRepetitions, _successes) = (repetitions / 2, 0);
        }
        else if (repetitions == _mostRepetitions && ++_successes == SuccessesBeforeGrowing && _growthsLeft-- > 0)
        {
            (_mostRepetitions, _successes) = (repetitions * 2, 0);
        }
    }

    private async Task GetNextAsync(List<ColumnCursor> open, CancellationToken cancellation)
    {
        var reply = await session.AskAsync(new(PduType.GetNext, [.. open.Select(each => each.Position)]), cancellation);
        if (reply.Error == 0 && Advance(open, reply.Variables.Take(open.Count)))
        {
            return;
        }

        var blamed = open.Count switch
        {
            1 => open[0],
            _ when reply.Error > Pdu.TooBig => open.ElementAtOrDefault(reply.ErrorIndex - 1),
            _ => null,
        };
        if (blamed is null)
        {
            _maxColumns = open.Count / 2;
            return;
        }

        blamed.End(reply.Error switch
        {
            Pdu.NoSuchName => null,
            0 => "the device's reply named no next row",
            _ => $"the device answered with error status {reply.Error}",
        });
    }
}
