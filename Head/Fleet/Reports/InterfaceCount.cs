namespace Argus.Head.Fleet.Reports;

/// <summary>The interfaces that a report's network and snmp probes list, also those that have no series.</summary>
/// <param name="Ports">How many of them are a device's ports.</param>
internal readonly record struct InterfaceCount(int All, int Ports);
