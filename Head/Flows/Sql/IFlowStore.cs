using Argus.Head.Flows.Model;

namespace Argus.Head.Flows.Sql;

/// <summary>Keeps flows and answers for them. Every member may throw <see cref="FlowStoreException"/>.</summary>
internal interface IFlowStore : IAsyncDisposable
{
    /// <summary>Completes once the batch is safe on disk. One that is already stored changes nothing, and gives false.</summary>
    Task<bool> AddAsync(FlowBatch batch, CancellationToken cancellation);

    Task<T> QueryAsync<T>(Func<ISqlSession, Task<T>> ask, CancellationToken cancellation);

    /// <summary>Rolls up and expires whatever is due.</summary>
    /// <param name="now">By the retention clock.</param>
    Task MaintainAsync(DateTimeOffset now, CancellationToken cancellation);
}
