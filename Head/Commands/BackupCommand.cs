using System.CommandLine;
using Argus.Head.Backups;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Commands;

internal sealed class BackupCommand : Command
{
    private readonly LocationOptions _location;
    private readonly Argument<FileInfo> _file = new("FILE") { Description = "The new ZIP file" };

    public BackupCommand()
        : base("backup", "Writes the database, flows, configuration, stylesheets, plug-ins, keys and logs to one file. The Head may be running.")
    {
        _location = new(this);
        Arguments.Add(_file);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var file = parsed.GetRequiredValue(_file).FullName;
        try
        {
            BackupWriter.Write(_location.Data(parsed), _location.ConfigFile(parsed), file);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
        {
            throw new CommandException($"cannot back up to {file}: {error.Message}");
        }

        parsed.InvocationConfiguration.Output.WriteLine($"Wrote {file}");
    }
}
