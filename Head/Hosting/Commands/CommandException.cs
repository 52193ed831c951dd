using System.Data.Common;

namespace Argus.Head.Hosting.Commands;

/// <summary>A failure that the user can mend. It is printed without a stack trace, and the exit status is 1.</summary>
internal sealed class CommandException(string cause) : Exception(cause)
{
    public static CommandException NoDatabase(DataFolder data) =>
        new($"there is no database in {data.Path}; name the Head's folder with --data");

    /// <summary>Says why something failed in a data folder. Null if no file or disk is at fault, so that it is a bug.</summary>
    public static CommandException? From(Exception error, string attempt, DataFolder data)
    {
        if (error is CommandException or OperationCanceledException)
        {
            return null;
        }

        var isOfFile = error is IOException or UnauthorizedAccessException;
        var cause = isOfFile ? Disk.Explain(error, data.Path) : DatabaseException.Diagnose(error, data.DatabaseFile)?.Message;
        return cause is not null || isOfFile || error is DbException or InvalidDataException
            ? new($"{attempt}: {cause ?? error.Message}")
            : null;
    }

    public static CommandException? From(Exception error, DataFolder data) =>
        From(error, $"cannot use the data folder {data.Path}", data);
}
