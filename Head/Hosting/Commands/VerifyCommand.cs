using System.CommandLine;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Backups;
using Argus.Head.Operations.Status;

namespace Argus.Head.Hosting.Commands;

internal sealed class VerifyCommand : Command
{
    private readonly LocationOptions _location;

    public VerifyCommand()
        : base("verify", "Reads the whole database and the flows, and names what is damaged. The Head may be running.")
    {
        _location = new(this);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed)
    {
        var (data, output) = (_location.Data(parsed), parsed.InvocationConfiguration.Output);

        // No setting changes what is damaged, so a configuration with errors is no obstacle.
        var settings = HeadSections.Loader.Defaults(data.ConfigFile).Config!.Get<RrdSettings>();
        using var stop = new StopSignal();
        var check = new FolderCheck(data, settings);
        try
        {
            RestoreFolders.RefuseIfHalfDone(data);
            await (DatabaseFile.ExistsIn(data) ? check.RunAsync(stop.Token) : throw CommandException.NoDatabase(data));
        }
        catch (OperationCanceledException)
        {
            throw new CommandException("the check was stopped");
        }
        catch (Exception error) when (CommandException.From(error, $"cannot verify {data.Path}", data) is { } failure)
        {
            throw failure;
        }
        finally
        {
            check.Problems.Concat(check.Notes).ToList().ForEach(output.WriteLine);
        }

        output.WriteLine(check.Problems is []
            ? $"No damage was found in {data.Path}"
            : throw new CommandException($"{data.Path} has {check.Problems.Count.Counted("problem")}; see docs/backup.md"));
    }
}
