using System.CommandLine;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Hosting.Commands;

internal sealed class BackupCommand : Command
{
    private readonly LocationOptions _location;
    private readonly Argument<FileInfo> _file = new("FILE") { Description = "The new ZIP file" };

    public BackupCommand()
        : base("backup", "Writes the database, flows, configuration, stylesheets, plug-ins, keys and logs to one file. "
            + "The Head may be running.")
    {
        _location = new(this);
        Arguments.Add(_file);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var (file, data) = (parsed.GetRequiredValue(_file).FullName, _location.Data(parsed));
        using var stop = new StopSignal();
        List<string> lacks;
        try
        {
            RestoreFolders.RefuseIfHalfDone(data);
            if (DatabaseFile.ExistsIn(data))
            {
                WriteAheadLog.Verify(data.DatabaseFile);
            }

            lacks = BackupWriter.Write(data, _location.ConfigFile(parsed), file, file, stop.Token);
        }
        catch (OperationCanceledException)
        {
            throw new CommandException($"the backup was stopped, and {file} was not written");
        }
        catch (Exception error) when (CommandException.From(error, $"cannot back up to {file}", data) is { } failure)
        {
            throw failure;
        }

        parsed.InvocationConfiguration.Output.WriteLine($"Wrote {file}");
        if (lacks.Count > 0)
        {
            throw new CommandException($"{file} has the database, but lacks {string.Join("; and ", lacks)}");
        }
    }
}
