using Argus.Head.Flows.Sql;

namespace Argus.Head.Flows.ClickHouse;

/// <summary>
/// Puts a day's roll-ups in the place of its records, without a transaction: draft them, mark the draft as whole, then swap.
/// Before the mark a failure has changed nothing, and after it the swap can be repeated until it succeeds.
/// </summary>
internal sealed class DayRollUp(Shards shards, BatchLedger ledger)
{
    private const string RolledUpUntil = "rolled-up-until";

    private static readonly TimeSpan SwapLimit = TimeSpan.FromMinutes(1);

    public static TimeSpan DraftLimit { get; } = TimeSpan.FromHours(1);

    private ClickHouseDialect Sql => shards.Sql;

    /// <summary>No record of the day may arrive from now until the swap.</summary>
    public async Task DraftAsync(long day, CancellationToken cancellation)
    {
        var (home, from, call) = (shards.For((ulong)day), day * Tables.Day, new Call(DraftLimit, cancellation, "draft"));
        var session = new ClickHouseSession(home, Sql, null, call);
        var ofDay = Sql.EndsIn(from, from + Tables.Day);
        var hour = $"intDiv(end_ms, {RollUpSql.Hour})";
        var hours =
            (await session.QueryAsync(Sql.Select([(hour, SqlType.Int64)], $"FROM {Sql.Records} WHERE {ofDay} GROUP BY r0")))
                .Select(row => (long)row[0]).ToList();

        await shards.DropDayAsync(home, Tables.Drafts, day, call);
        var names = SqlText.List(RollUpSql.Columns(Sql).Select(column => column.Name));
        var insert = $"INSERT INTO {Sql.Local(Tables.Drafts)} ({names})";
        var untouched = SqlText.All(hours.Select(each => $"{hour} != {Sql.Literal(each)}").Prepend(ofDay));
        await home.RunAsync($"{insert} SELECT {names} FROM {Sql.RollUps} WHERE {untouched}", call);
        foreach (var start in hours.Select(each => each * RollUpSql.Hour))
        {
            await home.RunAsync($"{insert} {await RollUpSql.RowsAsync(session, start, start + RollUpSql.Hour)}", call);
        }

        await ledger.KeepUnfinishedAsync(from, from + Tables.Day, call);
    }

    /// <summary>From now on no query may run until <see cref="FinishAsync"/> has succeeded.</summary>
    public Task MarkAsync(long day, CancellationToken cancellation) =>
        shards.For((ulong)day)
            .RunAsync($"INSERT INTO {Sql.Local(Tables.Moves)} (day) SELECT {Sql.Literal(day)}", Swap(cancellation));

    /// <summary>Swaps every marked day.</summary>
    /// <returns>Until when records were rolled up, if any were.</returns>
    public async Task<long?> FinishAsync(CancellationToken cancellation)
    {
        var call = Swap(cancellation);
        List<long?> until = [];
        foreach (var home in shards.All)
        {
            foreach (var row in await home.QueryAsync(
                Sql.Select([("day", SqlType.Int64)], $"FROM {Sql.Local(Tables.Moves)} GROUP BY day"), call))
            {
                await SwapAsync(home, (long)row[0], call);
            }

            until.Add(await shards.ReadStateAsync(home, RolledUpUntil, call));
        }

        return until.Max();
    }

    private static Call Swap(CancellationToken cancellation) => new(SwapLimit, cancellation, "swap");

    private async Task SwapAsync(ClickHouseServer home, long day, Call call)
    {
        await shards.RaiseStateAsync(home, RolledUpUntil, (day + 1) * Tables.Day, call);
        await home.RunAsync(
            $"ALTER TABLE {Sql.Local(Tables.RollUps)} REPLACE PARTITION {day} FROM {Sql.Local(Tables.Drafts)}", call);

        // The draft includes the day's older roll-ups, which lie elsewhere if a shard has been added.
        foreach (var other in shards.All.Where(server => server != home))
        {
            await shards.DropDayAsync(other, Tables.RollUps, day, call);
        }

        await shards.DropDayAsync(Tables.Records, day, call);
        await shards.DropDayAsync(home, Tables.Moves, day, call);
        await shards.DropDayAsync(home, Tables.Drafts, day, call);
    }
}
