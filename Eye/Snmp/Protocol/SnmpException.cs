namespace Argus.Eye.Snmp.Protocol;

/// <summary>A device could not be read. The message is for the user, and holds no secret.</summary>
internal sealed class SnmpException(string message) : Exception(message);
