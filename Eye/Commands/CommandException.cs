namespace Argus.Eye.Commands;

/// <summary>Ends a command with a message for the user, which may have several lines.</summary>
internal sealed class CommandException(string message, int exitCode = ExitCodes.Failure) : Exception(message)
{
    public int ExitCode => exitCode;

    public static CommandException Misuse(string message) => new(message, ExitCodes.Misuse);
}

internal static class ExitCodes
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int Misuse = 2;
}
