namespace Argus.Head.Flows.Model;

/// <summary>Keeps flows and answers for them. Every member may throw <see cref="FlowStoreException"/>.</summary>
internal interface IFlowStore : IAsyncDisposable
{
    /// <summary>
    /// Completes once the batch is safe on disk. A batch that is already stored changes nothing, and gives false.
    /// </summary>
    Task<bool> AddAsync(FlowBatch batch, CancellationToken cancellation);

    Task<TopAnswer> TopAsync(TopQuery query, CancellationToken cancellation);

    Task<TimelineAnswer> TimelineAsync(TimelineQuery query, CancellationToken cancellation);

    Task<RecordsAnswer> RecordsAsync(RecordsQuery query, CancellationToken cancellation);

    Task<ConversationsAnswer> ConversationsAsync(ConversationsQuery query, CancellationToken cancellation);

    Task<FlowStoreSize> SizeAsync(CancellationToken cancellation);

    /// <summary>Rolls up and expires whatever is due.</summary>
    /// <param name="now">By the retention clock.</param>
    Task MaintainAsync(DateTimeOffset now, CancellationToken cancellation);
}

/// <summary>
/// The store cannot give a whole answer or take a batch just now. The message is for the user, and names the cause.
/// </summary>
internal sealed class FlowStoreException(string message, Exception? cause = null) : Exception(message, cause);
