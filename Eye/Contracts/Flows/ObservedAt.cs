namespace Argus.Eye.Contracts.Flows;

/// <summary>The IPFIX element flowDirection, plus one.</summary>
internal enum ObservedAt : byte
{
    Unknown,
    Ingress,
    Egress,
}

/// <summary>Marks a record whose traffic the exporter has also sent from the other of ingress and egress.</summary>
[Flags]
internal enum Twin : byte
{
    None = 0,

    /// <summary>Totals leave the record out.</summary>
    Yes = 1,

    /// <summary>The record that counts does not name this input interface, whose own total therefore needs the twin.</summary>
    AddsInInterface = 2,

    /// <summary>Likewise for the output interface.</summary>
    AddsOutInterface = 4,
}
