using System.CommandLine;
using System.Data.Common;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Hosting.Commands;

internal sealed class RestoreCommand : Command
{
    private readonly LocationOptions _location;
    private readonly Argument<FileInfo> _file = new("FILE") { Description = "A file written by backup" };
    private readonly Option<bool> _force =
        new("--force") { Description = "Set existing files aside in the data folder, and restore in their place" };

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
        var console = parsed.InvocationConfiguration;
        try
        {
            var (aside, lacks) = BackupRestorer.Restore(
                file, data, _location.ConfigFile(parsed), parsed.GetValue(_force), TimeProvider.System);
            console.Output.WriteLine($"Restored to {data.Path}{(aside is null ? "" : $"; what was there is in {aside}")}");
            foreach (var lack in lacks)
            {
                console.Error.WriteLine($"argus-head: {file} was restored without {lack}");
            }
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or InvalidDataException or DbException)
        {
            throw new CommandException(
                $"cannot restore {file} to {data.Path}: {Disk.Explain(error, data.Path) ?? error.Message}");
        }
    }
}
