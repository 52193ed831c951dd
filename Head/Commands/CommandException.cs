namespace Argus.Head.Commands;

/// <summary>A failure that the user can mend. It is printed without a stack trace, and the exit status is 1.</summary>
internal sealed class CommandException(string cause) : Exception(cause);
