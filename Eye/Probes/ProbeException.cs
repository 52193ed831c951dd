namespace Argus.Eye.Probes;

/// <summary>A probe cannot be set up or could not take its reading. The message is for the user.</summary>
internal sealed class ProbeException(string message) : Exception(message);
