using Argus.Eye.Contracts.Flows;

namespace Argus.Head.Flows.Model;

/// <summary>A record with its raw counters, and what the Head adds. An empty text is none.</summary>
/// <param name="Record">Its own Elements are not used.</param>
/// <param name="Collector">The host whose Eye sent it.</param>
/// <param name="Elements">The elements that the user named, as a JSON object.</param>
internal record struct StoredFlow(
    FlowRecord Record, string Collector, string SourceCountry, string DestinationCountry, string Elements)
{
    // A field, since a property would copy the whole record for each column that is read from it.
    public FlowRecord Record = Record;
}

/// <param name="Id">The same however often the batch is sent.</param>
internal sealed record FlowBatch(Guid Id, ReadOnlyMemory<StoredFlow> Flows);
