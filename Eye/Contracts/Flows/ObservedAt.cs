namespace Argus.Eye.Contracts.Flows;

/// <summary>The IPFIX element flowDirection, plus one.</summary>
internal enum ObservedAt : byte
{
    Unknown,
    Ingress,
    Egress,
}

/// <summary>Marks a twin: a record of traffic that the exporter reported twice, once at ingress and once at egress.</summary>
[Flags]
internal enum Twin : byte
{
    None = 0,

    /// <summary>Totals leave the record out.</summary>
    Yes = 1,

    /// <summary>The counted record lacks this input interface, so that interface's total includes the twin.</summary>
    AddsInInterface = 2,

    /// <summary>Likewise for the output interface.</summary>
    AddsOutInterface = 4,
}
