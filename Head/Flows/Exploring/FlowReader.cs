using Argus.Head.Flows.Intake;
using Argus.Head.Flows.Model;
using Argus.Head.Flows.Sql;
using Argus.Head.Flows.Stores;

namespace Argus.Head.Flows.Exploring;

/// <summary>Queries the store, and opens none if no flow was ever stored.</summary>
internal sealed class FlowReader(FlowStores stores, FlowIntakeMetrics metrics, CollectorNames collectors)
{
    public Task<bool> HasStoreAsync(CancellationToken cancellation) =>
        WithStoreAsync(_ => Task.FromResult(true), false, cancellation);

    /// <param name="nothing">The answer while there is no store.</param>
    /// <exception cref="RequestException">The store cannot give a whole answer.</exception>
    public Task<T> AskAsync<T>(Func<ISqlSession, Task<T>> ask, T nothing, CancellationToken cancellation) =>
        WithStoreAsync(store => store.QueryAsync(session => ask(Named(session)), cancellation), nothing, cancellation);

    /// <summary>Which data is missing or rolled up within the request's range.</summary>
    public FlowCoverageJson CoverageOf(FlowRequest request, params FlowCoverage[] parts)
    {
        var drop = metrics.Read().LastDrop?.Time.ToUnixTimeMilliseconds();
        return new(
            Within(parts.Max(part => part.RolledUpUntil)), Within(parts.Max(part => part.MissingUntil)), Within(drop),
            Within(parts.Max(part => part.SmallFlowsUntil)));

        DateTimeOffset? Within(long? time) =>
            time > request.Scope.From ? DateTimeOffset.FromUnixTimeMilliseconds(time.Value) : null;
    }

    private ISqlSession Named(ISqlSession session) => collectors.HasRenames ? session.With(collectors) : session;

    private async Task<T> WithStoreAsync<T>(Func<IFlowStore, Task<T>> ask, T nothing, CancellationToken cancellation)
    {
        try
        {
            return await stores.FindAsync(cancellation) is { } store ? await ask(store) : nothing;
        }
        catch (FlowStoreException error)
        {
            throw new RequestException(FailureKind.Unavailable, error.Message);
        }
    }
}
