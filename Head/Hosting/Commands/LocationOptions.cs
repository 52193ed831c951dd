using System.CommandLine;
using Argus.Head.Fleet.Series;
using Argus.Head.Operations.Backups;

namespace Argus.Head.Hosting.Commands;

/// <summary>
/// The --data and --config options, each of which gives the other its default. It finishes a restore that was interrupted.
/// </summary>
internal sealed class LocationOptions
{
    private readonly Option<DirectoryInfo> _data = new("--data")
    {
        Description = $"The data folder. Default: the configuration's rrd/path, or else {DataFolder.Default.Path}",
        HelpName = "DIR",
    };

    private readonly Option<FileInfo> _config = new("--config")
    {
        Description = "The configuration file. Default: argus-config.xml in the data folder, if it is there",
        HelpName = "FILE",
    };

    public LocationOptions(Command command)
    {
        command.Options.Add(_data);
        command.Options.Add(_config);
    }

    /// <summary>Whether problems quote the file, which a service's log must not.</summary>
    public bool ShowsCorrections { get; init; }

    public string ConfigFile(ParseResult parsed) =>
        parsed.GetValue(_config)?.FullName ?? (NamedFolder(parsed) ?? DataFolder.Default).ConfigFile;

    /// <summary>Loads the configuration and prints its problems.</summary>
    /// <exception cref="CommandException">It has errors.</exception>
    public HeadConfig LoadConfig(ParseResult parsed)
    {
        // Before the configuration is read, which may be among what is restored.
        if ((NamedFolder(parsed) ?? (parsed.GetValue(_config) is null ? DataFolder.Default : null)) is { } known)
        {
            FinishRestore(parsed, known);
        }

        var config = ReadConfig(parsed);
        return FinishRestore(parsed, Data(parsed, config)) ? ReadConfig(parsed) : config;
    }

    public DataFolder Data(ParseResult parsed, HeadConfig config) =>
        NamedFolder(parsed) ?? (config.Get<RrdSettings>().Path is { } path ? new(path) : DataFolder.Default);

    /// <summary>Reads the configuration only if it has to name the folder.</summary>
    public DataFolder Data(ParseResult parsed)
    {
        if (NamedFolder(parsed) is not { } named)
        {
            return Data(parsed, LoadConfig(parsed));
        }

        FinishRestore(parsed, named);
        return named;
    }

    private static bool FinishRestore(ParseResult parsed, DataFolder data)
    {
        try
        {
            if (!RestoreFolders.FinishInterrupted(data))
            {
                return false;
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new CommandException($"cannot use the data folder {data.Path}: {error.Message}");
        }

        parsed.InvocationConfiguration.Error.WriteLine(
            $"argus-head: a restore to {data.Path} had been interrupted, and is now finished");
        return true;
    }

    private HeadConfig ReadConfig(ParseResult parsed)
    {
        var file = ConfigFile(parsed);
        var result = parsed.GetValue(_config) is null && !Path.Exists(file)
            ? HeadSections.Loader.Defaults(file)
            : HeadSections.Loader.Load(file);
        foreach (var problem in result.Problems)
        {
            parsed.InvocationConfiguration.Error.WriteLine(ShowsCorrections ? problem.WithCorrection() : problem);
        }

        return result.Config ?? throw new CommandException("the configuration cannot be used");
    }

    private DataFolder? NamedFolder(ParseResult parsed) => parsed.GetValue(_data) is { } folder ? new(folder.FullName) : null;
}
