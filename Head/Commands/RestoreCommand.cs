using System.CommandLine;
using System.Text.Json;
using Argus.Head.Backups;
using Microsoft.Data.Sqlite;

namespace Argus.Head.Commands;

internal sealed class RestoreCommand : Command
{
    private readonly LocationOptions _location;
    private readonly Argument<FileInfo> _file = new("FILE") { Description = "A file written by backup" };
    private readonly Option<bool> _force = new("--force") { Description = "Set existing files aside in the data folder, and restore in their place" };

    public RestoreCommand()
        : base("restore", "Verifies a backup, then restores it. The Head must be stopped.")
    {
        _location = new(this);
        Arguments.Add(_file);
        Options.Add(_force);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (file, data) = (parsed.GetRequiredValue(_file).FullName, _location.Data(parsed));
        try
        {
            var aside = BackupRestorer.Restore(file, data, _location.ConfigFile(parsed), parsed.GetValue(_force), TimeProvider.System);
            parsed.InvocationConfiguration.Output.WriteLine($"Restored to {data.Path}{(aside is null ? "" : $"; what was there is in {aside}")}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException or InvalidDataException or JsonException)
        {
            throw new CommandException($"cannot restore {file} to {data.Path}: {error.Message}");
        }
    }
}
