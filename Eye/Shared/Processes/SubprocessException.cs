namespace Argus.Eye.Shared.Processes;

/// <summary>A program cannot be started, or printed too much. The message is for the user.</summary>
internal sealed class SubprocessException(string message) : Exception(message);
