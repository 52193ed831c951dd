namespace Argus.Eye.Probes.Checks;

/// <summary>The check was made, and the service failed it. The message is the reason.</summary>
internal sealed class ServiceDownException(string reason) : Exception(reason);
