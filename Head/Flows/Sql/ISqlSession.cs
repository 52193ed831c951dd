using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

/// <param name="Columns">The exact types of its result, which are only UInt64, Int64, Float64 and Text.</param>
internal sealed record SqlQuery(string Text, IReadOnlyList<SqlType> Columns);

/// <summary>A store while it answers one query. The session carries the query's cancellation and time limit.</summary>
internal interface ISqlSession
{
    ISqlDialect Dialect { get; }

    /// <summary>
    /// Unix milliseconds: records that ended before this were moved to the roll-ups. Null if none were. A flow must be in
    /// only one of the dialect's two tables, since queries add them up; a late record may wait among the records.
    /// </summary>
    long? RolledUpUntil { get; }

    /// <summary>Null while every stored collector is the name of its host.</summary>
    ICollectorNames? Collectors => null;

    /// <returns>Rows of ulong, long, double and string.</returns>
    Task<IReadOnlyList<object[]>> QueryAsync(SqlQuery query);
}
